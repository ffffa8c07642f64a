package pitot.board.files.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReaderTest {
    private static final HeaderFinder MAP = HeaderFinder.naming("address", "name", "unit");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void encodingMakesNoDifference(String charset, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + "address,name,unit\r\n1,Füllhöhe,°C\r\n";
        assertThat(read(text.getBytes(Charset.forName(charset)))).containsExactly("2 1|Füllhöhe|°C");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "address,name,unit\n1,\"a, b\",\n2,c,m",
                "address;name;unit\n1;a, b;\n2;c;m\n;;\n",
                "address\tname\tunit\r1\ta, b\t\r2\tc\tm\r",
                " Address , NAME , Unit ,\n1, \"a, b\"\n2, c, m,\n   \n",
                "unit\taddress\tname\n\t1\ta, b\nm\t2\tc\n"
            })
    void layoutMakesNoDifference(String text) throws IOException {
        assertThat(read(text)).containsExactly("2 1|a, b|", "3 2|c|m");
    }

    @Test
    void rowsAreNumberedAsInASpreadsheet() throws IOException {
        assertThat(read("sep=;\nTank 4, north\n\naddress;name\n\n1;\"two\nlines\"\n  \n2;b\n"))
                .containsExactly("6 1|two\nlines|", "8 2|b|");
    }

    @Test
    void badRowIsNamed() {
        assertThatThrownBy(() -> read("address,name\n1,a\n2,3,5\n"))
                .hasMessageStartingWith("row 3: it has 3 cells and the header has 2");
        assertThatThrownBy(() -> read("address,name\n1,a\n2,\"b\n3,c\n"))
                .hasMessageStartingWith("row 3: a quoted cell");
        assertThatThrownBy(() -> read("address,name\n1," + "x".repeat(500_000)))
                .hasMessageStartingWith("row 2: it has over 100000");
        assertThatThrownBy(() -> read("address,name,Name\n"))
                .hasMessageStartingWith("row 1: two columns are named 'name'");
    }

    @Test
    void whatIsNoTableIsRefused() throws IOException {
        assertThatThrownBy(() -> read("PK\3\4")).hasMessageContaining("save the sheet as CSV");
        assertThatThrownBy(() -> CsvReader.open(folder, 1, MAP)).hasMessage("it is not a file");
        Path big = folder.resolve("big.csv");
        assertThatThrownBy(() -> CsvReader.open(big, 1, MAP)).hasMessage("no such file or folder");
        try (RandomAccessFile file = new RandomAccessFile(big.toFile(), "rw")) {
            file.setLength((1 << 20) + 1);
        }
        assertThatThrownBy(() -> CsvReader.open(big, 1, MAP)).hasMessage("it is larger than 1 MB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ; | 1,234       | 7     | 1.234
            , | 1.234       | 7     | 1.234
            ; | 1.234       | 0,5   | 1234
            ; | 1.234       | 0.125 | 1.234
            , | 1,234       | 2.5   | 1234
            , | 1,234       | 2,5   | 1.234
            ; | 1.234,5     | 7     | 1234.5
            , | 1,234,567   | 7     | 1234567
            ; | 1 234,5     | 7     | 1234.5
            ; | 1'234.5     | 7     | 1234.5
            ; | −1,5E+02    | 7     | -150
            """)
    void otherNumbersSettleTheDecimalMark(char separator, String cell, String other, double value) {
        Decimals decimals = new Decimals(separator);
        decimals.observe(cell);
        decimals.observe(other);
        assertThat(decimals.parse(cell, new Row(1, List.of()))).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ; | 1.234 | may have a decimal mark or a thousands mark
            , | 1,234 | may have a decimal mark or a thousands mark
            , | 1.2.3 | is not a number
            , | 1d    | is not a number
            , | NaN   | is not a number
            , | 1e999 | is too large
            """)
    void doubtfulNumberIsRefused(char separator, String cell, String cause) {
        assertThatThrownBy(() -> new Decimals(separator).parse(cell, new Row(9, List.of())))
                .hasMessageStartingWith("row 9: '" + cell + "' " + cause);
    }

    private List<String> read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private List<String> read(byte[] bytes) throws IOException {
        List<String> rows = new ArrayList<>();
        try (CsvReader csv = CsvReader.open(Files.write(folder.resolve("map.csv"), bytes), 1, MAP)) {
            List<Integer> columns =
                    Stream.of("address", "name", "unit").map(csv::column).toList();
            for (Row row = csv.next(); row != null; row = csv.next()) {
                rows.add(row.number() + " " + columns.stream().map(row::cell).collect(Collectors.joining("|")));
            }
        }
        return rows;
    }
}
