"""The core's own XML reader, against expat, which Python has."""

import json
import random
from xml.etree import ElementTree

from harness import Case

ROM = '<rom name="a.nes" size="16" crc="12345678"/>'


def dat(name, prolog=""):
    return f"{prolog}<datafile><game name={name}>{ROM}</game></datafile>"


def name_by_expat(text):
    try:
        return ElementTree.fromstring(text).find("game").get("name").strip()
    except ElementTree.ParseError:
        return None


class Xml(Case):
    def name_by_nesrom(self, text):
        done = self.nesrom("db", "export", "--no-db", "--db", self.put("db", text), status=None)
        return None if done.returncode else json.loads(done.out)["name"]

    def test_well_formed_documents(self):
        for text in [
            dat('"Cat &amp; Mouse &lt;&gt;&quot;&apos;"'),
            dat("'say \"hi\" > there'"),
            dat('"&#233;&#xE9;&#x1F3AE;ゲーム"'),
            dat('"a\tb\r\nc\nd&#10;e"'),
            dat(' \n "spaced" \n '),
            dat('"A"', '<?xml version="1.0"?><!-- <game> --><?target <x> ?>\n'),
            dat('"A"', '<!DOCTYPE datafile PUBLIC "-//a//" "data>file.dtd">'),
            dat(
                '"A"',
                "<!DOCTYPE datafile [<!ELEMENT a (b)><!-- it's ] --><!ATTLIST a b CDATA ']>'>]>",
            ),
            dat('"A"').replace("<rom", "<x><![CDATA[</game> & <]]></x ><rom") + "<!-- end -->",
        ]:
            with self.subTest(text):
                self.assertIsNotNone(name_by_expat(text))
                self.assertEqual(self.name_by_nesrom(text), name_by_expat(text))

    def test_broken_documents(self):
        whole = dat('"A &amp; B"', "<!DOCTYPE datafile><!-- c -->")
        cuts = [whole[:end] for end in random.Random(1).sample(range(1, len(whole)), 40)]
        for text in cuts + [
            dat('"A & B"'), dat('"&nbsp;"'), dat('"&#0;"'), dat('"&#xD800;"'), dat('"<"'), dat("A"), dat('"\1"'),
            whole.replace("</game>", "</gam>"), whole + "<again/>", whole + "text",
        ]:  # fmt: skip
            with self.subTest(text):
                self.assertIsNone(name_by_expat(text))
                self.assertIsNone(self.name_by_nesrom(text))

    def test_encodings(self):
        for encoding, name in [
            *(
                (wide, "Café 🎮")
                for wide in ("utf-16", "utf-16-be", "utf-32", "utf-32-be", "utf-8-sig")
            ),
            ("windows-1252", "Café – €"),
            ("Shift_JIS", "ゲーム"),
            ("GBK", "游戏"),
        ]:
            text = dat(f'"{name}"', f'<?xml version="1.0" encoding="{encoding}"?>')
            self.assertEqual(self.name_by_nesrom(text.encode(encoding)), name, encoding)
