//! Random searches and huge inputs come in two lengths. `LONG=1` picks the long one, as CI does.

pub fn short_or_long<T>(short: T, long: T) -> T {
    if std::env::var_os("LONG").is_some() { long } else { short }
}
