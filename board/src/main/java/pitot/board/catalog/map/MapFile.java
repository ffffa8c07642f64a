package pitot.board.catalog.map;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.files.Charsets;
import pitot.board.files.IoErrors;
import pitot.board.files.PlainText;
import pitot.board.files.csv.CsvException;
import pitot.board.files.csv.CsvReader;
import pitot.board.files.csv.HeaderFinder;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.DataTable;
import pitot.firmware.map.MapPersonality;
import pitot.firmware.map.Point;

/** A register map's file. */
public final class MapFile {
    static final int MAX_MEGABYTES = 16;
    static final int MAX_ROWS = DataTable.values().length * DataTable.SIZE;

    private static final int MAX_NAME_LENGTH = 40;
    private static final Pattern TEXT = Pattern.compile("(?is).*\\.(csv|tsv|txt)");
    private static final Pattern WORKBOOK = Pattern.compile("(?is).*\\.(xlsx?|ods)");

    private MapFile() {}

    /** Whether a word that stands for a model is the path of a map, as its ending shows. */
    public static boolean isNamedBy(String word) {
        return TEXT.matcher(word).matches() || WORKBOOK.matcher(word).matches();
    }

    /** Reads a map, or throws a {@link ConfigurationException} that has a line for each of its mistakes. */
    public static MapPersonality read(Path file) {
        if (WORKBOOK.matcher(file.toString()).matches()) {
            throw workbook(file);
        }
        return read(file, String.valueOf(file.getFileName()));
    }

    /** Reads a map from the bytes of a file that had this name. The name is never used as a path. */
    public static MapPersonality read(String fileName, byte[] bytes) {
        try {
            Path copy = Files.createTempFile("pitot-map", ".csv");
            try {
                return read(Files.write(copy, bytes), fileName);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException failure) {
            throw new ConfigurationException("cannot put a copy of the map " + Words.quote(fileName)
                    + " into the temporary folder (" + IoErrors.of(failure) + "); make room there");
        }
    }

    private static MapPersonality read(Path file, String fileName) {
        try {
            return read(file, fileName, null);
        } catch (Charsets.Unclear unclear) {
            return read(file, fileName, unclear);
        }
    }

    /**
     * Reads the file twice, so that its rows are never all in memory. In an encoding that is unclear only ASCII is
     * read, which is enough if the other letters are all in notes.
     */
    private static MapPersonality read(Path file, String fileName, Charsets.@Nullable Unclear unclear) {
        try (CsvReader csv = open(file, unclear)) {
            if (csv.header().number() == 0) {
                throw refusal(file, whyNoMap(file, csv));
            }
            MapErrors errors = new MapErrors();
            Header header = Header.of(csv, errors);
            errors.throwIfAny(file);
            SettingRows settings = new SettingRows();
            csv.titles().forEach(row -> settings.read(row, errors));
            MapSurvey survey = new MapSurvey(header, csv.decimals());
            forEachRow(csv, settings, errors, survey::observe);
            if (unclear != null && survey.isGarbled()) {
                throw refusal(file, unclear.sentence("the row " + Charsets.DECLARED_BY));
            }
            if (survey.offsetsAreAddresses()) {
                header.ignore(Column.OFFSET);
            }
            OtherColumns otherColumns = header.otherColumns();
            LinkRows linkRows = new LinkRows(settings, errors);
            Points read = new Points((point, cells) -> {
                otherColumns.check(point, cells);
                linkRows.check(point, cells);
            });
            try (CsvReader again = open(file, unclear)) {
                // The first reading has taken the settings, and has noted the rows that cannot be split.
                forEachRow(again, new SettingRows(), new MapErrors(), row -> {
                    if (!errors.isFull()) {
                        Row plain = settings.isEscaped() ? FormulaEscaping.unescape(row) : row;
                        read.add(new Cells(plain, header, survey.numbers(), errors));
                    }
                });
            }
            List<Point> points = read.all();
            List<String> remarks = Stream.concat(
                            guessedEncoding(file, csv, survey).stream(),
                            settings.remark().map(remark -> fileName + ", " + remark).stream())
                    .toList();
            linkRows.requireAll(points);
            errors.throwIfAny(file);
            if (points.isEmpty()) {
                throw refusal(file, "it has no rows below its header");
            }
            String unread = header.unread().isEmpty() ? "" : " (not read: " + String.join(", ", header.unread()) + ")";
            String title = PlainText.of("The register map " + fileName + unread);
            return new MapPersonality(
                    modelName(fileName),
                    title,
                    points,
                    linkRows.settings(),
                    remarks,
                    file.toAbsolutePath().toString());
        } catch (CsvException.Workbook workbook) {
            throw workbook(file);
        } catch (CsvException unreadable) {
            ForeignFiles.refuseIfForeign(file);
            throw refusal(file, String.valueOf(unreadable.getMessage()));
        }
    }

    private static CsvReader open(Path file, Charsets.@Nullable Unclear unclear) {
        HeaderFinder finder = HeaderFinder.naming("address", "register", "name", "type", "access");
        return unclear == null
                ? CsvReader.open(file, MAX_MEGABYTES, finder)
                : CsvReader.openLossy(file, MAX_MEGABYTES, finder, StandardCharsets.US_ASCII);
    }

    /** A few words can be good spelling in two code pages, so the user is shown one as it was read. */
    private static Optional<String> guessedEncoding(Path file, CsvReader csv, MapSurvey survey) {
        return survey.cellOutsideAscii()
                .filter(cell -> csv.isCharsetGuessed())
                .map(cell -> file.getFileName() + " is not UTF-8, and was read as " + csv.charset() + ", which gives "
                        + Words.quote(cell) + "; if that is wrong, add the row " + Charsets.DECLARED_BY + "NAME");
    }

    private static String whyNoMap(Path file, CsvReader csv) {
        if (csv.next() == null) {
            return "it has no header and no rows; start it with the row address,name,type,access";
        }
        ForeignFiles.refuseIfForeign(file);
        return "it lacks the columns address, name, type and access of a pitot map; " + ForeignFiles.advice(file);
    }

    private static ConfigurationException workbook(Path file) {
        boolean importable = !file.toString().matches("(?is).*\\.(xls|ods)");
        return refusal(
                file,
                "it is a workbook; save the sheet as CSV" + (importable ? ", or " : ", and if it is a maker's list ")
                        + ForeignFiles.advice(importable ? file : Path.of("FILE.csv")));
    }

    private static void forEachRow(CsvReader csv, SettingRows settings, MapErrors errors, Consumer<Row> reader) {
        int rows = 0;
        long last = csv.header().number();
        while (!errors.isFull()) {
            Row row;
            try {
                row = csv.next();
            } catch (CsvException.RowTooWide wide) {
                errors.add(++last, wide);
                continue;
            } catch (CsvException malformed) {
                errors.add(++last, malformed);
                break;
            }
            if (row == null) {
                break;
            }
            last = row.number();
            if (!settings.read(row, errors)
                    && !row.cell(0).startsWith("#")
                    && !row.cells().equals(csv.header().cells())) {
                reader.accept(row);
                rows++;
            }
            if (rows > MAX_ROWS) {
                throw new CsvException("it has over " + MAX_ROWS + " rows, which is more than the four tables hold");
            }
        }
    }

    /** The file's name without its ending, made fit for the command line and for an image's name. */
    private static String modelName(String fileName) {
        String name = Normalizer.normalize(fileName, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\.[^.]*$|\\p{M}", "")
                .replaceAll("[^a-z0-9_]+", "-")
                .replaceAll("^[-_]+|-$", "");
        return name.isEmpty() ? "map" : name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH));
    }

    private static ConfigurationException refusal(Path file, String why) {
        return new ConfigurationException(PlainText.of("cannot read the map " + file + ": " + why));
    }
}
