"""Invented workbooks with no English in their headers, and what a user would say of their columns."""

from tests.surveys.sheets.files import as_xlsx

#: Form TM7 in Greek. Its columns are as built, allowance, port and starboard, for three parts.
GREEK_MEANINGS = {"A": "FRAME"} | {
    letter: code.format(position)
    for position, letters in (("upper", "BCDE"), ("mid", "FGHI"), ("lower", "JKLM"))
    for letter, code in zip(letters, ("AS_BUILT", "ALLOWANCE", "GAUGED:P:{}", "GAUGED:S:{}"), strict=True)
}
#: Form TM4 in Chinese.
CHINESE_MEANINGS = dict(
    zip(
        "ABCDEFG",
        ("MEMBER", "ITEM", "AS_BUILT", "ALLOWANCE", "GAUGED:P:", "GAUGED:S:", "DIMINUTION"),
        strict=True,
    )
)


def greek(frame=72, port=13.6):
    return as_xlsx(
        [
            ["Κύτος αρ. 1"],
            [None, "Άνω τμήμα", None, None, None, "Μέσο τμήμα", None, None, None, "Κάτω τμήμα"],
            ["Νομέας", *["Αρχικό πάχος", "Μέγιστη φθορά", "Μέτρηση", None] * 3],
            [None, *["χιλ.", "χιλ.", "Αρ.", "Δεξ."] * 3],
            [f"Νομέας {frame}"],
            ["Κορμός", 14, 2.8, port, 13.3, 14, 2.8, 12.7, 12.2, 15.5, 3.1, 13.3, 12.6],
            ["Πέλμα", 22, 4.4, 21.6, 21.2],
        ],
        names=["Φύλλο1"],
    )


def chinese(*tanks):
    rows = []
    for tank in tanks:
        rows += [
            ["舱室名称：", tank],
            ["构件", "编号", "原始厚度", "许用蚀耗", "实测厚度", None, "蚀耗"],
            [None, None, "毫米", "毫米", "左", "右", "毫米"],
            ["62号肋位强框架"],
            ["腹板", 1, 12, 3, 11.9, 8.8, 3.2],
            ["扶强材", 2, 10, 2, 9.8, None, 0.2],
            ["合计", None, 22, None, 21.7, 8.8],
            [],
        ]
    return as_xlsx(rows, names=["测厚"])
