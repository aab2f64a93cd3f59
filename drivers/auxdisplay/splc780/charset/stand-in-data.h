/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * These are the tables of stand-in.c. The look-alikes are in order of importance,
 * and the fallbacks must stay sorted by character.
 */
#ifndef SPLC780_STAND_IN_DATA_H
#define SPLC780_STAND_IN_DATA_H

#include "charset-private.h"
#include "stand-in.h"

/*
 * A letter shows as its first look-alike that the ROM has. A capital with no entry
 * uses that of its small letter, and an accented letter that of its base. Among
 * entries of equal harm, the earlier letter gets a slot first.
 */
static const struct look_alike {
	u16 ch;
	u16 shown;
	u16 harm;
} look_alikes[] = {
	/* Cyrillic */
	{ 0x0438, 'u', SPLC780_HARM_ALIKE },	/* и */
	{ 0x043f, 'n', SPLC780_HARM_ALIKE },	/* п */
	{ 0x0433, 'r', SPLC780_HARM_ALIKE },	/* г */
	{ 0x0431, '6', SPLC780_HARM_ALIKE },	/* б */
	{ 0x0447, '4', SPLC780_HARM_ALIKE },	/* ч */
	{ 0x0432, 'B', SPLC780_HARM_ALIKE },	/* в */
	{ 0x043d, 'H', SPLC780_HARM_ALIKE },	/* н */
	{ 0x0442, 'T', SPLC780_HARM_ALIKE },	/* т */
	{ 0x043c, 'M', SPLC780_HARM_ALIKE },	/* м */
	{ 0x044c, 'b', SPLC780_HARM_ALIKE },	/* ь */
	{ 0x043a, 'k', SPLC780_HARM_ALIKE },	/* к */
	{ 0x0437, '3', SPLC780_HARM_ALIKE },	/* з */
	{ 0x0491, 'r', SPLC780_HARM_ALIKE },	/* ґ */
	{ 0x0454, 0x03b5, SPLC780_HARM_ALIKE },	/* є ε */
	{ 0x0443, 'y', SPLC780_HARM_ALIKE },	/* у */
	{ 0x0454, 'e', SPLC780_HARM_FAIR },	/* є */
	{ 0x045b, 'h', SPLC780_HARM_FAIR },	/* ћ */
	{ 0x044f, 'R', SPLC780_HARM_ROUGH },	/* я */
	{ 0x0436, '*', SPLC780_HARM_ROUGH },	/* ж */
	{ 0x0446, 'u', SPLC780_HARM_ROUGH },	/* ц */
	{ 0x0426, 'U', SPLC780_HARM_ROUGH },	/* Ц */
	{ 0x0448, 'w', SPLC780_HARM_ROUGH },	/* ш */
	{ 0x0428, 'W', SPLC780_HARM_ROUGH },	/* Ш */
	{ 0x0449, 'w', SPLC780_HARM_ROUGH },	/* щ */
	{ 0x0429, 'W', SPLC780_HARM_ROUGH },	/* Щ */
	{ 0x044d, '3', SPLC780_HARM_ROUGH },	/* э */
	{ 0x044a, 'b', SPLC780_HARM_ROUGH },	/* ъ */
	{ 0x045f, 'u', SPLC780_HARM_ROUGH },	/* џ */
	{ 0x040f, 'U', SPLC780_HARM_ROUGH },	/* Џ */
	/* Greek. θ and π stand for themselves so that their capitals can use them. */
	{ 0x03b7, 'n', SPLC780_HARM_ALIKE },	/* η */
	{ 0x03b3, 'y', SPLC780_HARM_ALIKE },	/* γ */
	{ 0x03c9, 'w', SPLC780_HARM_ALIKE },	/* ω */
	{ 0x03c2, 0x03c3, SPLC780_HARM_ALIKE },	/* ς σ */
	{ 0x03c4, 't', SPLC780_HARM_ALIKE },	/* τ */
	{ 0x03b6, 'Z', SPLC780_HARM_ALIKE },	/* ζ */
	{ 0x03c5, 'u', SPLC780_HARM_ALIKE },	/* υ */
	{ 0x03c7, 'x', SPLC780_HARM_ALIKE },	/* χ */
	{ 0x03ba, 'k', SPLC780_HARM_ALIKE },	/* κ */
	{ 0x03b9, 'i', SPLC780_HARM_ALIKE },	/* ι */
	{ 0x03b8, 0x03b8, SPLC780_HARM_ALIKE },	/* θ */
	{ 0x03c0, 0x03c0, SPLC780_HARM_ALIKE },	/* π */
	{ 0x03b1, 'a', SPLC780_HARM_FAIR },	/* α */
	{ 0x03b5, 'e', SPLC780_HARM_FAIR },	/* ε */
	{ 0x03c3, 'o', SPLC780_HARM_FAIR },	/* σ */
	{ 0x03c2, 'c', SPLC780_HARM_FAIR },	/* ς */
	{ 0x03c1, 'p', SPLC780_HARM_FAIR },	/* ρ */
	{ 0x03c0, 'n', SPLC780_HARM_FAIR },	/* π */
	{ 0x03bc, 'u', SPLC780_HARM_FAIR },	/* μ */
	{ 0x03b2, 'B', SPLC780_HARM_FAIR },	/* β */
	{ 0x03b8, '0', SPLC780_HARM_FAIR },	/* θ */
	{ 0x03a3, 'E', SPLC780_HARM_ROUGH },	/* Σ */
	/* Latin, and the ASCII that some ROMs lack */
	{ 0x00df, 0x03b2, SPLC780_HARM_ALIKE },	/* ß β */
	{ '{', '(', SPLC780_HARM_ALIKE },
	{ '}', ')', SPLC780_HARM_ALIKE },
	{ '|', 'I', SPLC780_HARM_SYMBOL },
	{ 0x00df, 's', SPLC780_HARM_ROUGH },	/* ß */
	{ 0x00e6, 'a', SPLC780_HARM_ROUGH },	/* æ */
	{ 0x00c6, 'A', SPLC780_HARM_ROUGH },	/* Æ */
	{ 0x0153, 'o', SPLC780_HARM_ROUGH },	/* œ */
	{ 0x0152, 'O', SPLC780_HARM_ROUGH },	/* Œ */
	{ 0x00fe, 'p', SPLC780_HARM_ROUGH },	/* þ */
	{ 0x00de, 'P', SPLC780_HARM_ROUGH },	/* Þ */
	{ 0x0133, 'i', SPLC780_HARM_ROUGH },	/* ĳ */
	{ 0x0132, 'I', SPLC780_HARM_ROUGH },	/* Ĳ */
};

/* The last resort, in ASCII, for each character of a range. Greek and Cyrillic go by sound. */
static const struct fallback {
	struct splc780_range range;
	const char *ascii;
} fallbacks[] = {
	{ { 0x00a0, 0x024f },
	  " !cL*Y|S\"Ca<--R-"		/*  ¡¢£¤¥¦§¨©ª«¬ ®¯ */
	  "o+23'uP.,1o>????"		/* °±²³´µ¶·¸¹º»¼½¾¿ */
	  "AAAAAAACEEEEIIII"		/* ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ */
	  "DNOOOOOxOUUUUYTs"		/* ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß */
	  "aaaaaaaceeeeiiii"		/* àáâãäåæçèéêëìíîï */
	  "dnooooo/ouuuuyty"		/* ðñòóôõö÷øùúûüýþÿ */
	  "AaAaAaCcCcCcCcDd"		/* ĀāĂăĄąĆćĈĉĊċČčĎď */
	  "DdEeEeEeEeEeGgGg"		/* ĐđĒēĔĕĖėĘęĚěĜĝĞğ */
	  "GgGgHhHhIiIiIiIi"		/* ĠġĢģĤĥĦħĨĩĪīĬĭĮį */
	  "IiIiJjKkkLlLlLlL"		/* İıĲĳĴĵĶķĸĹĺĻļĽľĿ */
	  "lLlNnNnNnnNnOoOo"		/* ŀŁłŃńŅņŇňŉŊŋŌōŎŏ */
	  "OoOoRrRrRrSsSsSs"		/* ŐőŒœŔŕŖŗŘřŚśŜŝŞş */
	  "SsTtTtTtUuUuUuUu"		/* ŠšŢţŤťŦŧŨũŪūŬŭŮů */
	  "UuUuWwYyYZzZzZzs"		/* ŰűŲųŴŵŶŷŸŹźŻżŽžſ */
	  "bBBb??OCcDDDd?EE"		/* ƀƁƂƃƄƅƆƇƈƉƊƋƌƍƎƏ */
	  "EFfG???IKkl??NnO"		/* ƐƑƒƓƔƕƖƗƘƙƚƛƜƝƞƟ */
	  "Oo??Pp?????tTtTU"		/* ƠơƢƣƤƥƦƧƨƩƪƫƬƭƮƯ */
	  "u?VYyZz?????????"		/* ưƱƲƳƴƵƶƷƸƹƺƻƼƽƾƿ */
	  "????DDdLLlNNnAaI"		/* ǀǁǂǃǄǅǆǇǈǉǊǋǌǍǎǏ */
	  "iOoUuUuUuUuUueAa"		/* ǐǑǒǓǔǕǖǗǘǙǚǛǜǝǞǟ */
	  "AaAaGgGgKkOoOo??"		/* ǠǡǢǣǤǥǦǧǨǩǪǫǬǭǮǯ */
	  "jDDdGg??NnAaAaOo"		/* ǰǱǲǳǴǵǶǷǸǹǺǻǼǽǾǿ */
	  "AaAaEeEeIiIiOoOo"		/* ȀȁȂȃȄȅȆȇȈȉȊȋȌȍȎȏ */
	  "RrRrUuUuSsTt??Hh"		/* ȐȑȒȓȔȕȖȗȘșȚțȜȝȞȟ */
	  "Nd??ZzAaEeOoOoOo"		/* ȠȡȢȣȤȥȦȧȨȩȪȫȬȭȮȯ */
	  "OoYylntj??ACcLTs"		/* ȰȱȲȳȴȵȶȷȸȹȺȻȼȽȾȿ */
	  "z??BU?EeJj?qRrYy" },		/* ɀɁɂɃɄɅɆɇɈɉɊɋɌɍɎɏ */
	{ { 0x0384, 0x03ce },
	  "'\"A.EII?O?YOiAVG"		/* ΄΅Ά·ΈΉΊ Ό ΎΏΐΑΒΓ */
	  "DEZITIKLMNXOPR?S"		/* ΔΕΖΗΘΙΚΛΜΝΞΟΠΡ Σ */
	  "TYFHPOIYaeiiyavg"		/* ΤΥΦΧΨΩΪΫάέήίΰαβγ */
	  "dezitiklmnxoprss"		/* δεζηθικλμνξοπρςσ */
	  "tyfhpoiyoyo" },		/* τυφχψωϊϋόύώ */
	{ { 0x0400, 0x045f },
	  "EEDGESIIJLNCKIUD"		/* ЀЁЂЃЄЅІЇЈЉЊЋЌЍЎЏ */
	  "ABVGDEZZIJKLMNOP"		/* АБВГДЕЖЗИЙКЛМНОП */
	  "RSTUFHCCSS\"Y'EUA"		/* РСТУФХЦЧШЩЪЫЬЭЮЯ */
	  "abvgdezzijklmnop"		/* абвгдежзийклмноп */
	  "rstufhccss\"y'eua"		/* рстуфхцчшщъыьэюя */
	  "eedgesiijlnckiud" },		/* ѐёђѓєѕіїјљњћќѝўџ */
	{ { 0x1e00, 0x1eff },
	  "AaBbBbBbCcDdDdDd"		/* ḀḁḂḃḄḅḆḇḈḉḊḋḌḍḎḏ */
	  "DdDdEeEeEeEeEeFf"		/* ḐḑḒḓḔḕḖḗḘḙḚḛḜḝḞḟ */
	  "GgHhHhHhHhHhIiIi"		/* ḠḡḢḣḤḥḦḧḨḩḪḫḬḭḮḯ */
	  "KkKkKkLlLlLlLlMm"		/* ḰḱḲḳḴḵḶḷḸḹḺḻḼḽḾḿ */
	  "MmMmNnNnNnNnOoOo"		/* ṀṁṂṃṄṅṆṇṈṉṊṋṌṍṎṏ */
	  "OoOoPpPpRrRrRrRr"		/* ṐṑṒṓṔṕṖṗṘṙṚṛṜṝṞṟ */
	  "SsSsSsSsSsTtTtTt"		/* ṠṡṢṣṤṥṦṧṨṩṪṫṬṭṮṯ */
	  "TtUuUuUuUuUuVvVv"		/* ṰṱṲṳṴṵṶṷṸṹṺṻṼṽṾṿ */
	  "WwWwWwWwWwXxXxYy"		/* ẀẁẂẃẄẅẆẇẈẉẊẋẌẍẎẏ */
	  "ZzZzZzhtwyas??S?"		/* ẐẑẒẓẔẕẖẗẘẙẚẛẜẝẞẟ */
	  "AaAaAaAaAaAaAaAa"		/* ẠạẢảẤấẦầẨẩẪẫẬậẮắ */
	  "AaAaAaAaEeEeEeEe"		/* ẰằẲẳẴẵẶặẸẹẺẻẼẽẾế */
	  "EeEeEeEeIiIiOoOo"		/* ỀềỂểỄễỆệỈỉỊịỌọỎỏ */
	  "OoOoOoOoOoOoOoOo"		/* ỐốỒồỔổỖỗỘộỚớỜờỞở */
	  "OoOoUuUuUuUuUuUu"		/* ỠỡỢợỤụỦủỨứỪừỬửỮữ */
	  "UuYyYyYyYy????Yy" },		/* ỰựỲỳỴỵỶỷỸỹỺỻỼỽỾỿ */
	{ { 0x2580, 0x25a1 },
	  "\"___==######||||"		/* ▀▁▂▃▄▅▆▇█▉▊▋▌▍▎▏ */
	  "|.:#\"|..'#%##'%#"		/* ▐░▒▓▔▕▖▗▘▙▚▛▜▝▞▟ */
	  "#o" },			/* ■□ */
};

/* The last resort for scattered characters. A run's value is the ASCII for all of it. */
static const struct splc780_run sign_fallbacks[] = {
	{ 0x0490, 1, 'G' }, { 0x0491, 1, 'g' }, { 0x058f, 1, 'D' },	/* Ґ ґ ֏ */
	{ 0x060b, 1, 'A' }, { 0x09f3, 1, 'T' }, { 0x0e3f, 1, 'B' },	/* afghani ৳ ฿ */
	{ 0x17db, 1, 'R' }, { 0x2022, 1, '*' }, { 0x2026, 1, '.' },	/* ៛ • … */
	{ 0x2070, 1, '0' }, { 0x2074, 1, '4' }, { 0x2075, 1, '5' },	/* ⁰ ⁴ ⁵ */
	{ 0x2076, 1, '6' }, { 0x2077, 1, '7' }, { 0x2078, 1, '8' },	/* ⁶ ⁷ ⁸ */
	{ 0x2079, 1, '9' }, { 0x207a, 1, '+' }, { 0x207b, 1, '-' },	/* ⁹ ⁺ ⁻ */
	{ 0x20a1, 1, 'C' }, { 0x20a6, 1, 'N' }, { 0x20a9, 1, 'W' },	/* ₡ ₦ ₩ */
	{ 0x20aa, 1, 'S' }, { 0x20ab, 1, 'd' }, { 0x20ac, 1, 'E' },	/* ₪ ₫ € */
	{ 0x20ad, 1, 'K' }, { 0x20ae, 1, 'T' }, { 0x20b1, 1, 'P' },	/* ₭ ₮ ₱ */
	{ 0x20b2, 1, 'G' }, { 0x20b4, 1, 'G' }, { 0x20b5, 1, 'C' },	/* ₲ ₴ ₵ */
	{ 0x20b8, 1, 'T' }, { 0x20b9, 1, 'R' }, { 0x20ba, 1, 'L' },	/* ₸ ₹ ₺ */
	{ 0x20bc, 1, 'M' }, { 0x20bd, 1, 'P' }, { 0x20be, 1, 'L' },	/* ₼ ₽ ₾ */
	{ 0x20bf, 1, 'B' }, { 0x20c0, 1, 'c' }, { 0x2103, 1, 'C' },	/* ₿ ⃀ ℃ */
	{ 0x2109, 1, 'F' }, { 0x2190, 1, '<' }, { 0x2191, 1, '^' },	/* ℉ ← ↑ */
	{ 0x2192, 1, '>' }, { 0x2193, 1, 'v' }, { 0x2194, 1, '-' },	/* → ↓ ↔ */
	{ 0x2195, 1, '|' }, { 0x2196, 2, '^' }, { 0x2198, 2, 'v' },	/* ↕ ↖↗ ↘↙ */
	{ 0x21b2, 1, '<' }, { 0x221a, 1, 'V' }, { 0x221e, 1, '8' },	/* ↲ √ ∞ */
	{ 0x2248, 1, '=' }, { 0x2260, 1, '#' }, { 0x2264, 1, '<' },	/* ≈ ≠ ≤ */
	{ 0x2265, 1, '>' }, { 0x2302, 1, '^' }, { 0x231b, 1, 'X' },	/* ≥ ⌂ ⌛ */
	{ 0x23bb, 2, '-' }, { 0x23cf, 1, '^' }, { 0x23e9, 1, '>' },	/* ⎻⎼ ⏏ ⏩ */
	{ 0x23ea, 1, '<' }, { 0x23eb, 1, '^' }, { 0x23ec, 1, 'v' },	/* ⏪ ⏫ ⏬ */
	{ 0x23ed, 1, '>' }, { 0x23ee, 1, '<' }, { 0x23ef, 1, '>' },	/* ⏭ ⏮ ⏯ */
	{ 0x23f0, 1, '@' }, { 0x23f3, 1, 'X' }, { 0x23f8, 1, '"' },	/* ⏰ ⏳ ⏸ */
	{ 0x23fb, 1, 'O' }, { 0x250c, 49, '+' }, { 0x25b2, 1, '^' },	/* ⏻ ┌ to ┼ ▲ */
	{ 0x25b6, 1, '>' }, { 0x25bc, 1, 'v' }, { 0x25c0, 1, '<' },	/* ▶ ▼ ◀ */
	{ 0x25c6, 1, '*' }, { 0x25cb, 1, 'o' }, { 0x25cf, 1, '*' },	/* ◆ ○ ● */
	{ 0x2600, 1, '*' }, { 0x2601, 1, 'm' }, { 0x2602, 1, 'T' },	/* ☀ ☁ ☂ */
	{ 0x2605, 2, '*' }, { 0x260e, 1, 'T' }, { 0x2612, 1, 'x' },	/* ★☆ ☎ ☒ */
	{ 0x2615, 1, 'u' }, { 0x263a, 1, 'o' }, { 0x263d, 1, ')' },	/* ☕ ☺ ☽ */
	{ 0x263e, 1, 'C' }, { 0x2661, 1, '*' }, { 0x2665, 1, '*' },	/* ☾ ♡ ♥ */
	{ 0x2668, 1, 'S' }, { 0x2669, 2, 'd' }, { 0x266c, 1, 'd' },	/* ♨ ♩♪ ♬ */
	{ 0x266d, 1, 'b' }, { 0x266f, 1, '#' }, { 0x2699, 1, '*' },	/* ♭ ♯ ⚙ */
	{ 0x26a0, 2, '!' }, { 0x26c5, 1, 'm' }, { 0x2709, 1, 'M' },	/* ⚠⚡ ⛅ ✉ */
	{ 0x2713, 1, 'v' }, { 0x2717, 1, 'x' }, { 0x2744, 1, '*' },	/* ✓ ✗ ❄ */
	{ 0x1f305, 1, '^' }, { 0x1f307, 1, 'v' }, { 0x1f308, 1, 'n' },	/* 🌅 🌇 🌈 */
	{ 0x1f30a, 1, 'w' }, { 0x1f312, 1, ')' }, { 0x1f313, 1, 'D' },	/* 🌊 🌒 🌓 */
	{ 0x1f314, 1, 'O' }, { 0x1f316, 1, 'O' }, { 0x1f317, 1, 'C' },	/* 🌔 🌖 🌗 */
	{ 0x1f318, 1, '(' }, { 0x1f321, 1, 't' }, { 0x1f327, 1, ':' },	/* 🌘 🌡 🌧 */
	{ 0x1f32a, 1, 'V' }, { 0x1f32b, 1, '=' }, { 0x1f32c, 1, '>' },	/* 🌪 🌫 🌬 */
	{ 0x1f331, 1, 'Y' }, { 0x1f4a1, 1, 'i' }, { 0x1f4a7, 1, 'o' },	/* 🌱 💡 💧 */
	{ 0x1f4c5, 1, '#' }, { 0x1f4f6, 1, 'Y' }, { 0x1f500, 1, 'X' },	/* 📅 📶 🔀 */
	{ 0x1f501, 1, 'O' }, { 0x1f507, 1, 'x' }, { 0x1f50a, 1, '<' },	/* 🔁 🔇 🔊 */
	{ 0x1f50b, 1, 'B' }, { 0x1f50c, 1, 'P' }, { 0x1f511, 1, 'F' },	/* 🔋 🔌 🔑 */
	{ 0x1f512, 1, 'L' }, { 0x1f513, 1, 'U' }, { 0x1f514, 1, '!' },	/* 🔒 🔓 🔔 */
	{ 0x1f525, 1, '^' }, { 0x1f5d1, 1, 'U' }, { 0x1f6aa, 1, 'D' },	/* 🔥 🗑 🚪 */
	{ 0x1f6dc, 1, 'Y' }, { 0x1fa9f, 1, '#' }, { 0x1faab, 1, 'b' },	/* 🛜 🪟 🪫 */
};

#endif
