//! Edits a JSON value by pointer.

use serde_json::{Map, Value};

/// A key as one part of a pointer.
pub fn escape(key: &str) -> String {
    key.replace('~', "~0").replace('/', "~1")
}

/// Makes what is missing on the way. Null removes a field, and then any object or pair that is left empty.
pub fn set(value: &mut Value, path: &str, new: Value) {
    let Some(path) = path.strip_prefix('/') else { return *value = new };
    let (part, rest) = path.split_at(path.find('/').unwrap_or(path.len()));
    match (
        part.parse::<usize>().ok().filter(|index| !value.is_object() && (value.is_array() || *index < 2)),
        &mut *value,
    ) {
        (Some(index), Value::Array(items)) => {
            items.resize(items.len().max(index + 1), Value::Null);
            set(&mut items[index], rest, new);
        }
        (None, Value::Object(fields)) => {
            let (key, removing) = (part.replace("~1", "/").replace("~0", "~"), new.is_null());
            let field = fields.entry(&key).or_insert(Value::Null);
            set(field, rest, new);
            let emptied = field.is_null()
                || field.as_object().is_some_and(Map::is_empty)
                || key == "range" && field.as_array().is_some_and(|ends| ends.iter().all(Value::is_null));
            if removing && emptied {
                fields.shift_remove(&key);
            }
        }
        (index, _) => {
            *value = if index.is_some() { Value::Array(vec![Value::Null; 2]) } else { Value::Object(Map::new()) };
            set(value, &format!("/{path}"), new);
        }
    }
}

/// Changes the list at a pointer, which starts empty if there is none.
pub fn change_list(value: &mut Value, path: &str, change: impl FnOnce(&mut Vec<Value>)) {
    let mut items = value.pointer_mut(path).and_then(Value::as_array_mut).map(std::mem::take).unwrap_or_default();
    change(&mut items);
    set(value, path, items.into());
}

/// Removes an item, if the list is that long.
pub fn remove(items: &mut Vec<Value>, position: usize) {
    items.drain(position.min(items.len())..items.len().min(position + 1));
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}
