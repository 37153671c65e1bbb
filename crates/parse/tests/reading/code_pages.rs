use encoding_rs::*;
use model::WarningKind;

use super::*;

const RUSSIAN: &str = "Выписка из истории болезни пациента, направленного на лечение в стационар";

fn escaped(bytes: &[u8]) -> String {
    let spell = |&byte: &u8| match byte {
        b'\\' | b'{' | b'}' | 128.. => format!(r"\'{byte:02x}"),
        _ => char::from(byte).to_string(),
    };
    bytes.iter().map(spell).collect()
}

fn file(head: &str, text: &[u8]) -> Vec<u8> {
    [br"{\rtf1\ansi", head.as_bytes(), br"\pard ", text, br"\par}"].concat()
}

/// The code page that a warning names.
fn suggested(file: &[u8]) -> Option<u16> {
    let (_, warnings) = try_read(file, &Options::default()).unwrap();
    assert!(warnings.len() <= 1 && warnings.iter().all(|found| found.kind == WarningKind::Damaged));
    let advice = warnings.first()?.message.split_once("--code-page ").unwrap().1;
    Some(advice.split(' ').next().unwrap().parse().unwrap())
}

fn read_in(page: u16, file: &[u8]) -> Vec<String> {
    let options = Options { code_page: Some(page), ..Options::default() };
    let (document, warnings) = try_read(file, &options).unwrap();
    assert_eq!(warnings, []);
    lines(&document)
}

fn foreign_texts() -> Vec<(u16, &'static Encoding, &'static str)> {
    vec![
        (1251, WINDOWS_1251, RUSSIAN),
        (1251, WINDOWS_1251, "Patient: Иванов Иван Петрович"),
        (866, IBM866, RUSSIAN),
        (21866, KOI8_U, RUSSIAN),
        (1253, WINDOWS_1253, "Ο ασθενής εισήχθη στο νοσοκομείο με υψηλό πυρετό και βήχα"),
        (1255, WINDOWS_1255, "החולה שוחרר מבית החולים במצב טוב וימשיך בטיפול בבית"),
        (1256, WINDOWS_1256, "خرج المريض من المستشفى في حالة جيدة وسوف يتابع العلاج"),
        (874, WINDOWS_874, "ผู้ป่วยออกจากโรงพยาบาลแล้วและมีอาการดีขึ้น"),
        (932, SHIFT_JIS, "患者は本日退院しました。経過は良好です。"),
        (936, GBK, "患者今日出院，病情稳定，建议定期复查。"),
        (950, BIG5, "患者今日出院，病情穩定，建議定期複查。"),
        (949, EUC_KR, "환자는 오늘 퇴원하였으며 경과는 양호합니다"),
        (
            1250,
            WINDOWS_1250,
            "Pacjent został wypisany, bóle głowy ustąpiły, zalecono dalszą opiekę",
        ),
        (1250, WINDOWS_1250, "Pacient byl přijat před měsícem, příznaky přetrvávají, léčba běží"),
        (1254, WINDOWS_1254, "Hasta bugün taburcu edildi, çalışma gücü düşük, şikâyeti değişmedi"),
        (65001, UTF_8, "Der Patient wurde gestern für drei Tage überwiesen"),
    ]
}

#[test]
fn bytes_of_another_page_are_named_and_then_read() {
    for (page, encoding, text) in foreign_texts() {
        let bytes = encoding.encode(text).0;
        for head in [r"\ansicpg1252{\fonttbl{\f0\fcharset0 Arial;}}", ""] {
            let file = file(head, escaped(&bytes).as_bytes());
            assert_eq!(suggested(&file), Some(page), "{text}");
            assert_eq!(read_in(page, &file), [text]);
        }
    }
    let bullets = file("", escaped(&[b"\x95 ", RUSSIAN.as_bytes()].concat()).as_bytes());
    assert_eq!(suggested(&bullets), Some(65001));
    let raw = file("", &WINDOWS_1251.encode(RUSSIAN).0);
    assert_eq!((suggested(&raw), read_in(1251, &raw)), (Some(1251), vec![RUSSIAN.to_owned()]));
}

#[test]
fn a_page_that_is_stated_rightly_gets_no_warning() {
    for (page, encoding, text) in foreign_texts() {
        let text = escaped(&encoding.encode(text).0);
        assert_eq!(suggested(&file(&format!(r"\ansicpg{page}"), text.as_bytes())), None, "{page}");
    }
}

#[test]
fn any_stated_page_can_be_the_wrong_one() {
    let french = "Le médecin a prescrit un régime sévère et des séances de rééducation";
    let greek = "Ο ασθενής εισήχθη στο νοσοκομείο με υψηλό πυρετό και βήχα";
    for (stated, page, bytes) in [
        (1250, 1251, WINDOWS_1251.encode(RUSSIAN).0),
        (1251, 1252, WINDOWS_1252.encode(french).0),
        (1251, 1253, WINDOWS_1253.encode(greek).0),
        (1251, 21866, KOI8_U.encode(RUSSIAN).0),
        (1252, 850, b"Die Gr\x94\xe1e f\x81r M\x84dchen w\x84re sch\x94n"[..].into()),
    ] {
        let file = file(&format!(r"\ansicpg{stated}"), escaped(&bytes).as_bytes());
        assert_eq!(suggested(&file), Some(page));
    }
}

#[test]
fn western_text_is_never_doubted() {
    for text in [
        "Où était l’élève créée à Noël ? « Là-bas », répondit-il. Œuvre, cœur, ÉTÉ",
        "Größe, Maßstäbe, Fußgängerübergänge – „Äußerst“ süß",
        "¿Cuántos años? ¡Ñandú, pingüino, acción! 1º 2ª",
        "Informações, coração, São João, avô, órgãos",
        "Það þýðir að Þórður á fjörðinn, hæð og æðri þjóð",
        "Hääyöaie, jäääär, päätös, määrä, tööõnnetus",
        "Søren Kierkegård, José Núñez, Lefèvre, Niccolò, Björk, Müller-Lefèvre, Åse Sæther",
        "äöüßÄÖÜ àéîõü áéíóúñ æøå ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ àáâãäåæçèéêëìíîï",
        "± 5 °C, 3 µg/m³, ½ × ¼ ÷ ¾, © ® ™ § ¶ † ‡ • … € £ ¥ ¢ ‰",
        "NESCAFÉ®",
        "Avhendingarfrásøgn, høvundaheiður, økið, ljóður, miseydnaðist, può, menù, affinché",
        "The study¹ of Brontë³ shows¹ what others³ missed¹",
        "ÄÄÄÄÄÄÄÄ ÚÄÄÄÄÄÄ¿ ¯¯¯¯¯¯¯¯ ········",
        "é",
    ] {
        let bytes = WINDOWS_1252.encode(text).0;
        assert_eq!(suggested(&file("", escaped(&bytes).as_bytes())), None, "{text}");
        // Word puts each such letter into a run of its own.
        let runs: String = bytes.chunks(1).map(|byte| format!("{{{}}}", escaped(byte))).collect();
        assert_eq!(suggested(&file("", runs.as_bytes())), None, "{text}");
    }
    let names =
        r"Fej\'e9r\par Juli\'e0\par L\'f2ria\par Boyac\'e1\tab Cavine\'f1a\tab S\'f8ren\par ";
    assert_eq!(
        suggested(&file("", format!(r"{names}Pend\'e9\par M\'e4lm\par Pa\'eds").as_bytes())),
        None
    );
    let letters = r"\'f1\tab\'e4\par\'e7\tab\'f8\par\'e4\tab\'e3 a\par ".repeat(9);
    assert_eq!(suggested(&file("", letters.as_bytes())), None);
}

#[test]
fn a_chosen_page_overrules_fonts_but_not_symbols_or_unicode() {
    let fonts = r"\ansicpg1250{\fonttbl{\f0\fcharset238 Arial;}{\f1\fcharset2 Symbol;}}";
    let file = file(fonts, br"\'c4\'e0{\f1\'b7}\u233?");
    assert_eq!(read_in(1251, &file), ["Да\u{f0b7}é"]);
}

#[test]
fn turkish_read_as_western_is_told_by_many_words_and_not_by_one() {
    let text = "Hastanın şikayetleri değerlendirildi ve kan basıncı ölçüldü. Ağrı kesici ilaçların \
        dozu azaltıldı, bağışıklık sistemi için çalışma yapıldı. Taburcu işlemleri tamamlandı ve \
        kontrol için çağrıldı. Sağlık durumu iyileşti, karın ağrısı kalmadı.";
    let suggestion = |text| suggested(&file("", &WINDOWS_1254.encode(text).0));
    assert_eq!([text, "kan basıncı"].map(suggestion), [Some(1254), None]);
}
