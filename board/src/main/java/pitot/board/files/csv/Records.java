package pitot.board.files.csv;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a file, split at one separator. This is the only class that loads Jackson. */
final class Records implements Closeable {
    private static final int MAX_ROW_CHARACTERS = 100_000;

    private final CsvParser parser;
    private long number;

    Records(Path file, Charset charset, char separator) throws IOException {
        CsvFactory factory = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);
        factory.setStreamReadConstraints(StreamReadConstraints.builder()
                .maxStringLength(MAX_ROW_CHARACTERS)
                .build());
        BufferedReader text = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        parser = factory.createParser(text);
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
    }

    /** The next row that is not blank, or null at the end. */
    @Nullable
    Row next() throws IOException {
        try {
            for (number++; parser.nextToken() == JsonToken.START_ARRAY; number++) {
                Row row = new Row(number, cells());
                if (row.width() > 0) {
                    return row;
                }
            }
            return null;
        } catch (StreamConstraintsException tooLong) {
            throw tooLong();
        } catch (JsonProcessingException malformed) {
            throw new CsvException(
                    number, "a quoted cell does not end at its closing quote; write a quote in a cell as \"\"");
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }

    private List<String> cells() throws IOException {
        List<String> cells = new ArrayList<>();
        int characters = 0;
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
            String cell = parser.getText();
            characters += cell.length() + 1;
            if (characters > MAX_ROW_CHARACTERS) {
                throw tooLong();
            }
            cells.add(cell.replace('\u00A0', ' ').strip());
        }
        return cells;
    }

    private CsvException tooLong() {
        return new CsvException(
                number, "it has over " + MAX_ROW_CHARACTERS + " characters; look for a quote that is not closed");
    }
}
