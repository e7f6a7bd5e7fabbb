//! Embeds gravlex, and gives the program a function written in Rust.
//!
//!     cargo run --example embed

use gravlex::{ErrorFormat, Language, Reporter, Session, Source, Value};

fn main() -> Result<(), gravlex::Error> {
    let mut session = Session::new(Language::Lox);
    session.define_function("sqrt", 1, |arguments| match arguments {
        [Value::Number(number)] if *number >= 0.0 => Ok(Value::Number(number.sqrt())),
        _ => Err("sqrt() needs a number that is not negative.".into()),
    });

    // Definitions last from one source to the next, and output goes to any writer.
    let mut output = Vec::new();
    session.run("fun distance(x, y) { return sqrt(x * x + y * y); }", &mut output)?;
    session.run("print distance(3, 4);", &mut output)?;
    print!("It printed {}", String::from_utf8_lossy(&output));

    let value = session.evaluate("distance(5, 12)", &mut output)?;
    println!("It evaluated to {value:?}");

    // An error is a value, to look into or to render.
    if let Err(error) = session.run(Source::new("mistake.lox", "print sqrt(-1);"), &mut output) {
        print!(
            "{}",
            Reporter::new(ErrorFormat::Book).render(error.diagnostics(), session.sources())
        );
    }
    Ok(())
}

#[test]
fn the_example_runs() {
    assert!(main().is_ok());
}
