//! The browser's services, and those of `web/host`.

use js_sys::{Array, Promise, Uint8Array};
use leptos::prelude::{document, window};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, File, FileList, HtmlAnchorElement, HtmlInputElement, Url};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console, js_name = error)]
    pub fn log_error(message: &str);
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;

    #[wasm_bindgen(js_namespace = cedantHost)]
    pub fn spawn() -> web_sys::Worker;
    #[wasm_bindgen(js_namespace = cedantHost, js_name = pause)]
    fn next_task() -> Promise;
    /// This page as it was delivered, without any report.
    #[wasm_bindgen(js_namespace = cedantHost)]
    pub fn calculator() -> String;
    /// The report that this page was delivered with, or nothing.
    #[wasm_bindgen(js_namespace = cedantHost)]
    pub fn report() -> String;
    #[wasm_bindgen(js_namespace = cedantHost)]
    pub fn notices() -> Promise;
    #[wasm_bindgen(js_namespace = cedantHost)]
    pub fn recent() -> Promise;
    #[wasm_bindgen(js_namespace = cedantHost)]
    pub fn load(key: Option<String>) -> Promise;
    #[wasm_bindgen(js_namespace = cedantHost)]
    pub fn save(title: &str, study: &str, files: Array, stamps: &str) -> Promise;
}

/// Lets the browser deal with input and drawing.
pub async fn pause() {
    _ = JsFuture::from(next_task()).await;
}

pub fn field(object: &JsValue, name: &str) -> JsValue {
    js_sys::Reflect::get(object, &name.into()).unwrap_or_default()
}

pub fn blob(bytes: &[u8]) -> Blob {
    Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes))).expect_throw("a Blob can be made of bytes")
}

pub async fn text_of(blob: &Blob) -> String {
    JsFuture::from(blob.text()).await.ok().and_then(|text| text.as_string()).unwrap_or_default()
}

fn element<T: JsCast>(tag: &str) -> T {
    document().create_element(tag).expect_throw("the tag is valid").unchecked_into()
}

pub fn download_address(name: &str, address: &str) {
    let link: HtmlAnchorElement = element("a");
    link.set_href(address);
    link.set_download(name);
    link.click();
}

pub fn download(name: &str, blob: &Blob) {
    if let Ok(address) = Url::create_object_url_with_blob(blob) {
        download_address(name, &address);
        leptos::prelude::set_timeout(
            move || drop(Url::revoke_object_url(&address)),
            std::time::Duration::from_secs(60),
        );
    }
}

/// Whether it worked. A page that is not served securely has no clipboard.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

pub fn files_of(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|i| list.get(i))).collect()
}

/// Asks for a file.
pub fn choose_file(then: impl FnOnce(File) + 'static) {
    let input: HtmlInputElement = element("input");
    input.set_type("file");
    let chosen = input.clone();
    input.set_onchange(Some(
        Closure::once_into_js(move || files_of(chosen.files()).into_iter().next().map(then).unwrap_or_default())
            .unchecked_ref(),
    ));
    input.click();
}

/// A title as the stem of a file's name.
pub fn file_stem(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).take(12).collect();
    if words.is_empty() { "study".into() } else { words.join("-").to_lowercase() }
}
