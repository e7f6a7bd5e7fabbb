//! Files that are not UTF-8: the advice about them, and writing them back.

use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;
use gravlex::Source;

use crate::{Scratch, gravlex};

fn advice(bytes: &[u8], chosen: Option<&str>) -> String {
    Source::decode("a", bytes.into(), chosen.map(|it| it.parse().unwrap())).encoding_advice()
}

#[test]
fn a_few_words_are_enough_to_name_the_encoding() {
    let mut wrong = Vec::new();
    for (label, phrases) in [
        (
            "gbk",
            "你好|你好，世界|中文|计算总和|结果是|错误|测试|张三|请输入名字|斐波那契数列|变量|打印结果|循环|函数|早上好|学生|苹果|；",
        ),
        (
            "big5",
            "你好|你好，世界|中文|計算總和|結果是|錯誤|測試|張三|請輸入名字|變數|列印結果|迴圈|函式|早安|學生|蘋果",
        ),
        (
            "shift_jis",
            "こんにちは|日本語|合計を計算する|テスト|結果|エラー|名前|変数|関数|世界|ありがとう|りんご",
        ),
        ("euc-jp", "こんにちは|合計を計算する|テスト|エラー|ありがとう"),
        ("euc-kr", "안녕하세요|안녕|한글|합계 계산|결과|오류|테스트|이름|변수|함수|사과|학생"),
        (
            "windows-1252",
            "café|größer|año|niño|Müller|naïve|déjà vu|São Paulo|olá|résultat|¡Hola!|Übung|25°C|£5|it’s|ação|français|smörgås",
        ),
        ("windows-1251", "привет|Привет, мир|сумма|ошибка|тест|результат|имя|да|число|функция"),
        ("koi8-u", "привет|Привет, мир|ошибка|результат"),
    ] {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        for phrase in phrases.split('|') {
            for program in [format!("print \"{phrase}\";\n"), format!("// {phrase}\nprint 1;\n")] {
                let bytes = encoding.encode(&program).0;
                let advice = advice(&bytes, None);
                if str::from_utf8(&bytes).is_err()
                    && !advice.contains(&format!("--encoding {label}"))
                {
                    wrong.push(format!("{label} {phrase}: {advice}"));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    let only = "if the file should say `café`, use --encoding windows-1252";
    assert_eq!(advice(b"print \"caf\xE9\";", None), only);
    let first = "if the file should say `你好`, use --encoding gbk";
    assert_eq!(advice(b"print \"\xC4\xE3\xBA\xC3\";", None).lines().next(), Some(first));
}

#[test]
fn no_encoding_is_named_that_would_garble_or_refuse_the_file() {
    let damaged = ["print \"你好，世界\"; // ".as_bytes(), b"\xE4"].concat();
    for bytes in [&damaged[..], b"\xEF\xBB\xBFcaf\xE9", b"\x89PNG\r\n\x1A\n\0\0"] {
        assert!(!advice(bytes, None).contains("--encoding"), "{bytes:?}");
    }
    assert!(advice("print \"好\";".as_bytes(), Some("gbk")).ends_with("--encoding utf-8"));
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let bytes: Vec<_> = (0..rng.usize(1..9)).map(|_| rng.u8(b' '..)).collect();
        for rest in advice(&bytes, None).split("--encoding ").skip(1) {
            let label = rest.lines().next().unwrap();
            let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
            assert!(!encoding.decode_without_bom_handling(&bytes).1, "{bytes:?}");
        }
    }
}

#[test]
fn characters_that_an_encoder_lacks_are_written_back() {
    for (label, string) in [
        ("cp936", &b"\x94\x39\xFC\x36\x80\xA2\xE3\xA3\xA0"[..]),
        ("cp950", b"\x88\x62\x87\x40\xA2\xCC\xA4\x51"),
        ("cp932", b"\xED\x40\xFA\x5C\xF0\x40"),
        ("euc-jp", b"\x8F\xB0\xA1"),
        ("iso-2022-jp", b"\x1B$B$\"\x1B(I1\x1B(B"),
    ] {
        let program = |before: &[u8], after: &[u8]| [before, string, after].concat();
        for (command, before) in [
            (&["fmt"][..], program(b"print  \"", b"\";")),
            (&["lint", "--fix"], program(b"print \"", b"\"\n")),
        ] {
            let file = Scratch::new(".lox", before).0.into_temp_path();
            let run = gravlex(&[command, &["--encoding", label, file.to_str().unwrap()]].concat());
            assert_eq!(run.code, 0, "{label}: {run:?}");
            assert_eq!(fs::read(file).unwrap(), program(b"print \"", b"\";\n"), "{label}");
        }
    }
}

#[test]
fn a_filter_hands_back_what_it_does_not_fix() {
    for input in [&b"print \"caf\xE9\"\n"[..], b"p\0r\0", b"print 1;\r\nprint 2;\nprint 3;\r"] {
        let output =
            cargo_bin_cmd!("gravlex").args(["lint", "--fix", "-"]).write_stdin(input).output();
        assert_eq!(output.unwrap().stdout, input);
    }
}

#[test]
fn a_diff_has_the_bytes_of_the_file() {
    for (label, input, lines) in [
        ("utf-8", &b"a;\r\nb ;\r\n"[..], &b"@@ -1,2 +1,2 @@\n a;\r\n-b ;\r\n+b;\r\n"[..]),
        ("utf-8", b"\xEF\xBB\xBFa ;\n", b"@@ -1,1 +1,1 @@\n-\xEF\xBB\xBFa ;\n+\xEF\xBB\xBFa;\n"),
        ("latin1", b"\"\xE9\" ;\n", b"@@ -1,1 +1,1 @@\n-\"\xE9\" ;\n+\"\xE9\";\n"),
        ("utf-8", b"a ;\r", b"@@ -1,1 +1,1 @@\n-a ;\r\n\\ No newline at end of file\n+a;\r\n\\ No newline at end of file\n"),
    ] {
        let mut command = cargo_bin_cmd!("gravlex");
        command.args(["fmt", "--check", "--encoding", label, "-"]).write_stdin(input);
        assert_eq!(command.output().unwrap().stdout, [b"--- <stdin>\n+++ <stdin>\n", lines].concat());
    }
}
