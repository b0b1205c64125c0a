"""Text in a Windows code page is read as it was written, and a guess is called one."""

import pytest

from checker.project.document import parse_document, read_document
from checker.project.inputs import Inputs
from checker.project.records import RecordsFile
from checker.project.responses import Response
from checker.readers.records.table import RecordTables

REPLIES = [
    ("cp1254", "Sayaç değiştirildi, kalibrasyon sertifikası ektedir."),
    ("cp1254", "İzmir Katı Atık Tesisi"),
    ("cp1250", "Przepływomierz został wymieniony, świadectwo wzorcowania w załączeniu."),
    ("cp1250", "Składowisko odpadów"),
    ("cp1250", "Az áramlásmérőt kicserélték"),
    ("cp1256", "تم استبدال العداد وشهادة المعايرة مرفقة"),
    ("cp1256", "مكب النفايات"),
    ("gbk", "流量计已更换，校准证书见附件。"),
    ("gbk", "垃圾填埋场"),
    ("cp950", "流量計已更換，校準證書見附件。"),
    ("cp932", "流量計を交換しました。"),
    ("cp949", "유량계를 교체했습니다"),
    ("cp1251", "Полигон"),
    ("cp1253", "Ο μετρητής αντικαταστάθηκε"),
    ("cp874", "บ่อฝังกลบขยะ"),
    ("cp1252", "Décharge de Sète"),
    ("cp1252", "Relleno Doña Juana"),
    ("cp1252", "Aterro São João, 35 °C"),
    ("cp1252", "Città di Forlì"),
]


@pytest.fixture
def tables(logs):
    return RecordTables(Inputs(logs.folder), "project.yaml")


@pytest.mark.parametrize(("codec", "reply"), REPLIES)
def test_a_reply_is_read_from_a_table_or_from_yaml_and_the_guess_is_noted(
    logs, tables, codec, reply
):
    logs.write(f"id;reply\nCL-1;{reply}\n".encode(codec), "replies.csv")
    path = logs.write(f"CL-1:\n  reply: {reply}\n".encode(codec), "replies.yaml")
    assert tables.read("replies.csv", Response)[0]["reply"] == reply.replace("，", ",")
    assert read_document(path, tables.inputs)["CL-1"]["reply"] == reply
    assert [reading.file for reading in tables.readings] == ["replies.csv", "replies.yaml"]
    assert all("encoding is a guess" in reading.notes[0] for reading in tables.readings)


def test_the_key_settles_what_is_too_short_to_tell(logs, tables):
    logs.write("id;reply\nCL-1;ğ\n".encode("cp1254"), "replies.csv")
    path = logs.write("a: ğ\r\nencoding: Windows-1254 # Turkish\r\n".encode("cp1254"), "p.yaml")
    declared = RecordsFile(file="replies.csv", encoding="windows-1254")
    assert tables.read(declared, Response)[0]["reply"] == "ğ"
    assert read_document(path, tables.inputs) == {"a": "ğ"}
    assert [reading.notes for reading in tables.readings] == [[]]


def test_the_signs_in_units_need_no_guess(logs, tables):
    path = logs.write("a: 35 °C\nb: 3 m³/h\n".encode("cp1252"), "p.yaml")
    assert read_document(path, tables.inputs) == {"a": "35 °C", "b": "3 m³/h"}
    assert tables.readings == []


def test_a_file_saved_again_as_utf_8_may_keep_its_old_key():
    assert parse_document("encoding: windows-1254\na: ğ".encode(), "p.yaml") == {"a": "ğ"}
