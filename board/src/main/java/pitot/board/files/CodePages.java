package pitot.board.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells old code pages apart by the spelling of their words. A table often has only a few words outside ASCII, which is
 * too few for a statistical detector, and Windows-1250 then passes for Windows-1252.
 */
final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final int MAX_VOTES = 40;

    /** Signs that any language uses. Some are letters in another code page, so their neighbours count too. */
    private static final String SIGNS = "(?-i:µ)|[°±²·§«»–—‘’…€™©®•‰\\u00A0\\u00AD]|(?<!\\p{L})[“”„]|[“”„](?!\\p{L})"
            + "|(?<![\\p{L}&&[^\\p{ASCII}]])[×÷½´Øø](?!\\p{L})|(?<!\\p{L})[¼¾£¥](?!\\p{L})"
            + "|(?<=\\b(?:[cdkmns]?m|ft|in|yd)|\\P{L})³(?=[hs]?(?!\\p{L}))"
            + "|(?<=\\bn|\\P{L})[ºª](?=[cf]?\\b)|(?<=\\bs?-|⁻)¹";

    /** The letters of each language, with where they may stand if another code page has a common letter there. */
    private static final List<String> WESTERN_LANGUAGES = List.of(
            "[äöüßé]",
            "[éâîôïüç]|à\\b|(?<=[aeiou])ë|è(?=(?:[bcdgtv]r|[bg]l|ch|qu|gn|[cdglmnrstvz])e|s\\b)"
                    + "|ê(?=t[eérs]|t\\b|[mv]|[lnp][eé]|ch|qu)|(?<=\\bo)ù\\b|(?<=o|br|\\b[sdm])û|œ(?=u|il|d)",
            "[áéíóúüç]|ñ(?=[aeiouáéíó])|[¿¡](?=\\p{L}{2})(?<!\\p{L}.)",
            "[áéíóúâôçü]|à\\b|ã(?=[oes])|õ(?=e)|ê(?=[nsmx]|\\b)",
            "[àéìòù]\\b|(?<=\\b|ff|io|ch)è\\b",
            "[àéíóúïüç]|è(?=[^aeiou\\P{ASCII}]{1,3}i\\p{L}|s\\b)|ò(?=[^aeiou\\P{ASCII}]{1,2}[aeiou]|s?\\b)",
            "[åäöé]",
            "[åé]|æ(?=[^aeiou\\P{L}]|\\b)|ø(?=[^aeiou\\P{L}]|\\b)",
            "[éïöü]|(?<=[aeioué])ë|è(?=[rt]e)");

    private static final String ANY_WESTERN_LETTER = "[À-ÖØ-öø-ÿŠšŒœŽžŸ¿¡&&[^ÐðÞþ]]";
    private static final Pattern LONE_LETTERS =
            Pattern.compile("(?<![A-Za-z\\xC0-\\xFF])(?![àèéåöøÀÈÉØ×÷](?![\\xC0-\\xFF]))[\\xC0-\\xFF]++(?![A-Za-z])");

    /** As {@code øC}, which is what DOS's degree sign becomes. */
    private static final Pattern ODD_CASE = Pattern.compile("(?<!\\p{L})[\\p{Ll}&&[^\\p{ASCII}µ]]\\p{Lu}");

    private static final Pattern WORD_BREAK = Pattern.compile("_|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})");
    private static final Pattern TWO_IN_A_ROW = Pattern.compile("\\P{ASCII}{2}");

    /**
     * How Chinese, Japanese or Korean looks when it passes for Western text: a sign among three bytes outside ASCII, or
     * in a word that is all pairs of bytes. A single pair such as {@code °C} does not count.
     */
    private static final Pattern HEAP_OF_SIGNS = Pattern.compile("(?=\\P{ASCII}{0,2}[\\x80-\\xBF])\\P{ASCII}{3}"
            + "| (?=[^ ]*[\\x80-\\xBF])(?:\\P{ASCII}{2}|(?:\\P{ASCII}[^ ]){2,}) ");

    private static final Pattern ASCII = Pattern.compile("\\p{ASCII}+");
    private static final Pattern SIGN = Pattern.compile("(?iU)" + SIGNS);

    private static final List<Spelling> LATIN = List.of(
            new Spelling(
                    Charset.forName("windows-1250"),
                    List.of(
                            "[ąćęłńóśźż]",
                            "[áčďéěíňóřšťúůžäĺľôŕ]|(?<=[bdhklnrtv])ý(?=(?:ch|mi?)?\\b)|(?<=[vbmtrdhp])ý(?=\\p{L})",
                            "[áéíóöőúüű]",
                            "[ăâîşţ]",
                            "[čćđšž]")),
            new Spelling(Charset.forName("windows-1254"), List.of("[çğıİöşüâî]")),
            new Spelling(Charset.forName("windows-1257"), List.of("[ąčęėįšųūž]", "[āčēģīķļņšūž]", "[äöõüšž]")));

    private static final String WORD_START = "(?<![\\p{L}&&[^\\p{ASCII}]])(?<!\\p{Alpha}{2})";
    private static final String WORD_END = "(?![\\p{L}&&[^\\p{ASCII}]]|\\p{Alpha}{2})";
    private static final String GREEK_VOWELS = "αεηιουωάέήίόύώϊϋ";

    /** Whole words in an alphabet. */
    private static final List<Spelling> ALPHABETS = List.of(
            words(
                    "windows-1251",
                    "(?![ъыьЪЫЬ])(?:[а-яёіїєґ]?[А-ЯЁІЇЄҐЈЉЊЋЂЏ]*[а-яёіїєґјљњћђџ]*+|(?:[А-Я][а-яё]{2,})+)|№"),
            words(
                    "windows-1253",
                    "(?!\\p{L}*(?:ξ[^" + GREEK_VOWELS + "]|θ[^" + GREEK_VOWELS + "ρλμν]|ς\\p{L}))"
                            + "(?:(?:[ΆΈΉΊΌΎΏ]|[Α-Ω]?[α-ωϊϋ]*[άέήίόύώ])[α-ωϊϋ]*(?<=[" + GREEK_VOWELS + "ςν])"
                            + "|[Α-Ω]*[ΑΕΗΙΟΥΩΣΝ]|[Ττσ]τ?(?:ο|ου|ης?|ην|ων|α)|και|με|για|σε)"),
            words("windows-1255", "[א-ת&&[^ךםןףץ]]+[א-ת&&[^כמנפצ]]"));

    /** DOS's accented letters are first bytes in Shift JIS, which would put a kanji inside {@code Füllhöhe}. */
    private static final String NOT_IN_LATIN_WORD = "(?!(?<=\\p{Alpha})(?<!\\P{ASCII}.)[^ ]{2}[a-z])";

    /** The common characters of code pages that take two bytes for each, as the bytes of ISO 8859-1. */
    private static final List<Spelling> PAIRS = List.of(
            pairs("GBK", "[\\xA1-\\xA3\\xA6\\xB0-\\xD7][\\xA1-\\xFE]"),
            pairs("x-windows-949", "[\\xA1-\\xA9\\xB0-\\xC8][\\xA1-\\xFE]"),
            pairs("Big5", "[\\xA1-\\xC6][\\x40-\\x7E\\xA1-\\xFE]"),
            pairs("windows-31j", NOT_IN_LATIN_WORD + "[\\x81-\\x83\\x87-\\x98][\\x40-\\x7E\\x80-\\xFC]"));

    /** A code page, and for each of its languages a pattern of what that language has outside ASCII. */
    private record Spelling(Charset charset, List<String> languages) {}

    private CodePages() {}

    /**
     * The code pages in which some words make sense, each with a reading of its own. If a Western language fits,
     * Windows-1252 is the only one, unless signs are heaped as no Western text has them.
     *
     * @param words with spaces between and round them
     */
    static List<Charset> fitting(byte[] words) {
        String bytes = new String(words, ISO_8859_1);
        boolean latin = 2 * outsideAscii(LONE_LETTERS.matcher(bytes).replaceAll("")) > outsideAscii(bytes);
        List<Charset> found = new ArrayList<>(latin ? fittingLatin(words) : List.of());
        boolean heaped = HEAP_OF_SIGNS.matcher(bytes).find();
        if (found.equals(List.of(WESTERN)) && !heaped) {
            return found;
        }
        boolean otherScript = TWO_IN_A_ROW.matcher(bytes).find();
        if (found.isEmpty() && otherScript) {
            ALPHABETS.stream()
                    .filter(spelling -> mostlyMatches(spelling, withoutSigns(new String(words, spelling.charset()))))
                    .forEach(spelling -> found.add(spelling.charset()));
        }
        PAIRS.stream()
                .filter(spelling -> (otherScript || heaped) && mostlyMatches(spelling, bytes))
                .forEach(spelling -> found.add(spelling.charset()));
        return found.isEmpty() && latin && isMostlyWestern(new String(words, WESTERN)) ? List.of(WESTERN) : found;
    }

    /** For text in several Western languages, or with a few rare spellings. */
    private static boolean isMostlyWestern(String text) {
        List<String> words =
                Stream.of(text.strip().split(" ", -1)).limit(MAX_VOTES).toList();
        long usual = words.stream()
                .filter(word -> WESTERN_LANGUAGES.stream().anyMatch(letters -> isSpeltWith(letters, word)))
                .count();
        return isSpeltWith(ANY_WESTERN_LETTER, text) && 5 * usual >= 4L * words.size();
    }

    private static List<Charset> fittingLatin(byte[] words) {
        String western = new String(words, WESTERN);
        if (WESTERN_LANGUAGES.stream().anyMatch(letters -> isSpeltWith(letters, western))) {
            return List.of(WESTERN);
        }
        Map<String, Charset> byReading = new LinkedHashMap<>();
        for (Spelling spelling : LATIN) {
            String text = new String(words, spelling.charset());
            if (spelling.languages().stream().anyMatch(letters -> isSpeltWith(letters, text))) {
                byReading.putIfAbsent(text, text.equals(western) ? WESTERN : spelling.charset());
            }
        }
        List<Charset> found = new ArrayList<>(byReading.values());
        if (found.size() != 1 || found.contains(WESTERN) || !isSpeltWith(ANY_WESTERN_LETTER, western)) {
            return found;
        }
        // It may yet be a Western language with a rare spelling. The words that read differently decide.
        Set<String> same = Set.copyOf(List.of(new String(words, found.get(0)).split(" ", -1)));
        List<String> doubtful = Stream.of(western.split(" ", -1))
                .filter(word -> !same.contains(word))
                .toList();
        long usual = WESTERN_LANGUAGES.stream()
                .mapToLong(letters -> doubtful.stream()
                        .limit(MAX_VOTES)
                        .filter(word -> isSpeltWith(letters, word))
                        .count())
                .max()
                .orElseThrow();
        long votes = Math.min(doubtful.size(), MAX_VOTES);
        if (4 * usual >= 3 * votes) {
            return List.of(WESTERN);
        }
        return votes - usual >= 2 ? found : List.of(found.get(0), WESTERN);
    }

    private static boolean isSpeltWith(String letters, String text) {
        String words = WORD_BREAK.matcher(text).replaceAll(" ");
        return outsideAscii(words.replaceAll("(?iU)" + letters + "|" + SIGNS, "")) == 0
                && !ODD_CASE.matcher(text).find();
    }

    /** One character in twenty may be a rare one. */
    private static boolean mostlyMatches(Spelling spelling, String text) {
        int all = outsideAscii(text);
        return all > 0 && 20 * outsideAscii(text.replaceAll(spelling.languages().get(0), "")) < all;
    }

    private static String withoutSigns(String text) {
        return SIGN.matcher(text).replaceAll(" ");
    }

    private static int outsideAscii(String text) {
        return ASCII.matcher(text).replaceAll("").length();
    }

    private static Spelling words(String charset, String word) {
        return new Spelling(Charset.forName(charset), List.of(WORD_START + "(?:" + word + ")" + WORD_END));
    }

    private static Spelling pairs(String charset, String pair) {
        return new Spelling(Charset.forName(charset), List.of(pair));
    }
}
