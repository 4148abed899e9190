//! Lists of tab stops, such as `1,11,21`, `1,+10,+10` or `8`.

use crate::text::decimal;

/// POSIX's named formats, by option.
pub const FORMATS: [(&str, &str); 9] = [
    ("a2", "1,10,16,40,72"),
    ("a", "1,10,16,36,72"),
    ("c2", "1,6,10,14,49"),
    ("c3", "1,6,10,14,18,22,26,30,34,38,42,46,50,54,58,62,67"),
    ("c", "1,8,12,16,20,55"),
    ("f", "1,7,11,15,19,23"),
    ("p", "1,5,9,13,17,21,25,29,33,37,41,45,49,53,57,61"),
    ("s", "1,10,55"),
    ("u", "1,12,20,44"),
];

/// Adds an argument to a list. Blanks separate its numbers as commas do.
pub fn append(list: &mut Vec<u8>, argument: &[u8]) {
    for word in argument.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()) {
        if !list.is_empty() && !list.ends_with(b",") && !word.starts_with(b",") {
            list.push(b',');
        }
        list.extend(word);
    }
}

/// The columns, counted from one. A number alone is an interval. The error is a message.
pub fn columns(list: &[u8], margin: i32, width: i32) -> Result<Vec<i32>, String> {
    let items: Vec<&[u8]> =
        list.split(|&byte| byte == b',').filter(|item| !item.is_empty()).collect();
    let mut stops: Vec<i32> = Vec::new();
    for (place, item) in items.iter().enumerate() {
        let digits: Vec<u8> = item.iter().copied().filter(u8::is_ascii_digit).collect();
        let value = decimal(&digits).min(width);
        if items.len() == 1 && value > 0 {
            return Ok((0..width).map(|count| 1 + count * value + margin).collect());
        }
        let last = stops.last().copied();
        let stop = value + margin + last.filter(|_| item.contains(&b'+')).unwrap_or(0);
        // As in ncurses, the final stop may be out of order.
        if let Some(last) = last.filter(|&last| stop <= last && place + 1 < items.len()) {
            return Err(format!("tab-stops are not in increasing order: {value} {last}"));
        }
        stops.push(stop.min(2 * i32::from(i16::MAX)));
    }
    Ok(stops.into_iter().take_while(|&stop| stop > 0).collect())
}
