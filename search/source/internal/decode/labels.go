package decode

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A labelled is an encoding under its name and then its other labels.
type labelled struct {
	labels string            // the WHATWG's
	others string            // those of Windows and iconv
	legacy encoding.Encoding // nil for the forms of Unicode
}

// knownEncodings lists those of the WHATWG Encoding Standard, UTF-32, and the
// code pages of DOS and EBCDIC. As the standard has it, GBK decodes as GB18030 does.
// Package htmlindex has the same labels, and a test holds these to it, but
// importing it would cost every start of spoor the setting up of its tables.
func knownEncodings() []labelled {
	return []labelled{
		{"utf-8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 utf8 x-unicode20utf8", "cp65001 utf-8-sig", nil},
		{"ibm866 866 cp866 csibm866", "", charmap.CodePage866},
		{"iso-8859-2 csisolatin2 iso-ir-101 iso8859-2 iso88592 iso_8859-2 iso_8859-2:1987 l2 latin2", "cp28592", charmap.ISO8859_2},
		{"iso-8859-3 csisolatin3 iso-ir-109 iso8859-3 iso88593 iso_8859-3 iso_8859-3:1988 l3 latin3", "", charmap.ISO8859_3},
		{"iso-8859-4 csisolatin4 iso-ir-110 iso8859-4 iso88594 iso_8859-4 iso_8859-4:1988 l4 latin4", "", charmap.ISO8859_4},
		{"iso-8859-5 csisolatincyrillic cyrillic iso-ir-144 iso8859-5 iso88595 iso_8859-5 iso_8859-5:1988", "cp28595", charmap.ISO8859_5},
		{"iso-8859-6 arabic asmo-708 csiso88596e csiso88596i csisolatinarabic ecma-114 iso-8859-6-e iso-8859-6-i iso-ir-127 iso8859-6 iso88596 iso_8859-6 iso_8859-6:1987", "", charmap.ISO8859_6},
		{"iso-8859-7 csisolatingreek ecma-118 elot_928 greek greek8 iso-ir-126 iso8859-7 iso88597 iso_8859-7 iso_8859-7:1987 sun_eu_greek", "cp28597", charmap.ISO8859_7},
		{"iso-8859-8 csiso88598e csisolatinhebrew hebrew iso-8859-8-e iso-ir-138 iso8859-8 iso88598 iso_8859-8 iso_8859-8:1988 visual", "", charmap.ISO8859_8},
		{"iso-8859-8-i csiso88598i logical", "", charmap.ISO8859_8},
		{"iso-8859-10 csisolatin6 iso-ir-157 iso8859-10 iso885910 l6 latin6", "", charmap.ISO8859_10},
		{"iso-8859-13 iso8859-13 iso885913", "latin7 l7", charmap.ISO8859_13},
		{"iso-8859-14 iso8859-14 iso885914", "latin8 l8", charmap.ISO8859_14},
		{"iso-8859-15 csisolatin9 iso8859-15 iso885915 iso_8859-15 l9", "latin9 cp28605", charmap.ISO8859_15},
		{"iso-8859-16", "latin10 l10", charmap.ISO8859_16},
		{"koi8-r cskoi8r koi koi8 koi8_r", "cp20866", charmap.KOI8R},
		{"koi8-u koi8-ru", "cp21866", charmap.KOI8U},
		{"macintosh csmacintosh mac x-mac-roman", "macroman cp10000", charmap.Macintosh},
		{"windows-874 dos-874 iso-8859-11 iso8859-11 iso885911 tis-620", "", charmap.Windows874},
		{"windows-1250 cp1250 x-cp1250", "", charmap.Windows1250},
		{"windows-1251 cp1251 x-cp1251", "", charmap.Windows1251},
		{"windows-1252 ansi_x3.4-1968 ascii cp1252 cp819 csisolatin1 ibm819 iso-8859-1 iso-ir-100 iso8859-1 iso88591 iso_8859-1 iso_8859-1:1987 l1 latin1 us-ascii x-cp1252", "cp28591 cp20127 ansi", charmap.Windows1252},
		{"windows-1253 cp1253 x-cp1253", "", charmap.Windows1253},
		{"windows-1254 cp1254 csisolatin5 iso-8859-9 iso-ir-148 iso8859-9 iso88599 iso_8859-9 iso_8859-9:1989 l5 latin5 x-cp1254", "", charmap.Windows1254},
		{"windows-1255 cp1255 x-cp1255", "", charmap.Windows1255},
		{"windows-1256 cp1256 x-cp1256", "", charmap.Windows1256},
		{"windows-1257 cp1257 x-cp1257", "", charmap.Windows1257},
		{"windows-1258 cp1258 x-cp1258", "", charmap.Windows1258},
		{"x-mac-cyrillic x-mac-ukrainian", "maccyrillic cp10007", charmap.MacintoshCyrillic},
		{"gbk chinese csgb2312 csiso58gb231280 gb2312 gb_2312 gb_2312-80 iso-ir-58 x-gbk", "cp936 euc-cn", simplifiedchinese.GB18030},
		{"gb18030", "cp54936", simplifiedchinese.GB18030},
		{"big5 big5-hkscs cn-big5 csbig5 x-x-big5", "cp950 big-five", traditionalchinese.Big5},
		{"euc-jp cseucpkdfmtjapanese x-euc-jp", "cp51932 cp20932 ujis eucjp-ms", japanese.EUCJP},
		{"iso-2022-jp csiso2022jp", "cp50220", japanese.ISO2022JP},
		{"shift_jis csshiftjis ms932 ms_kanji shift-jis sjis windows-31j x-sjis", "", japanese.ShiftJIS},
		{"euc-kr cseuckr csksc56011987 iso-ir-149 korean ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 windows-949", "uhc cp51949", korean.EUCKR},
		{"utf-16be unicodefffe", "cp1201 ucs-2be unicodebig", nil},
		{"utf-16le csunicode iso-10646-ucs-2 ucs-2 unicode unicodefeff utf-16", "cp1200 ucs-2le unicodelittle", nil},
		{"x-user-defined", "", charmap.XUserDefined},
		{"", "utf-32le utf-32 ucs-4le cp12000", nil},
		{"", "utf-32be ucs-4 ucs-4be cp12001", nil},
		{"", "cp437", charmap.CodePage437},
		{"", "cp850", charmap.CodePage850},
		{"", "cp852", charmap.CodePage852},
		{"", "cp855", charmap.CodePage855},
		{"", "cp858", charmap.CodePage858},
		{"", "cp860", charmap.CodePage860},
		{"", "cp862", charmap.CodePage862},
		{"", "cp863", charmap.CodePage863},
		{"", "cp865", charmap.CodePage865},
		{"", "cp037", charmap.CodePage037},
		{"", "cp1047", charmap.CodePage1047},
		{"", "cp1140", charmap.CodePage1140},
	}
}
