package pitot.board.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import pitot.board.cli.eeprom.Contents;
import pitot.board.cli.eeprom.Export;
import pitot.board.cli.eeprom.FilePlace;
import pitot.board.cli.eeprom.ImageModel;
import pitot.board.cli.eeprom.Place;
import pitot.board.files.IoErrors;
import pitot.board.files.NewFile;
import pitot.board.files.PlainText;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.store.ImageRefusedException;

/** {@code pitot eeprom}. */
@Command(name = "eeprom", description = "Show, compare, export and import what an instrument has stored.")
final class EepromCommand implements Runnable {
    private static final String IMAGE = "An image's file, or RIG.yaml and an instrument's name.";

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public void run() {
        command().usage(command().getOut());
    }

    @Command(name = "show", description = "List the stored settings, the archives, and the health of each copy.")
    int show(
            @Parameters(paramLabel = "IMAGE", hideParamSyntax = true, arity = "1..2", description = IMAGE)
                    List<String> words,
            @Mixin ImageOptions options) {
        Contents contents = read(options, options.images(words, 1).get(0));
        print(contents.show());
        return contents.isWhole() ? 0 : 1;
    }

    @Command(name = "diff", description = "List the differences between two images or exports. Exit with 1 if any.")
    int diff(
            @Parameters(paramLabel = "A B", hideParamSyntax = true, arity = "2..4", description = IMAGE)
                    List<String> words,
            @Mixin ImageOptions options) {
        List<ImageOptions.Named> images = options.images(words, 2);
        List<String> differences = read(options, images.get(0)).differences(read(options, images.get(1)));
        print(differences);
        return differences.isEmpty() ? 0 : 1;
    }

    @Command(name = "export", description = "Write an image as text that can be read, edited and imported.")
    int export(
            @Parameters(paramLabel = "IMAGE", hideParamSyntax = true, arity = "1..2", description = IMAGE)
                    List<String> words,
            @Option(
                            names = {"-o", "--output"},
                            paramLabel = "FILE",
                            description = "Where the text goes. By default it is printed.")
                    @Nullable
                    Path output,
            @Option(names = "--force", description = "Replace FILE if it exists.") boolean force,
            @Mixin ImageOptions options)
            throws IOException {
        ImageOptions.Named image = options.images(words, 1).get(0);
        Contents contents = read(options, image);
        if (output == null) {
            print(contents.export());
        } else if (image.place() instanceof FilePlace source
                && Files.exists(output)
                && Files.isSameFile(source.file(), output)) {
            throw new ConfigurationException(output + " is the image itself; choose another name");
        } else {
            NewFile.write(
                    output, (String.join("\n", contents.export()) + "\n").getBytes(StandardCharsets.UTF_8), force);
        }
        return contents.isWhole() ? 0 : 1;
    }

    @Command(name = "import", description = "Check an export, and make it the image. The old image is kept as a copy.")
    int importText(
            @Parameters(index = "0", paramLabel = "FILE", description = "The export.") Path file,
            @Parameters(
                            index = "1..2",
                            paramLabel = "IMAGE",
                            hideParamSyntax = true,
                            arity = "1..2",
                            description = IMAGE)
                    List<String> words,
            @Mixin ImageOptions options) {
        ImageOptions.Named image = options.images(words, 1).get(0);
        Place place = image.place();
        Export export = new Export(file);
        ImageModel model = options.model(image, export);
        byte[] bytes = model.build(export);
        try {
            if (place instanceof FilePlace target) {
                requireReplaceable(target, model.owner());
            }
            Optional<Path> copy = place.replace(bytes, (old, eeprom) -> model.write(export, old, eeprom));
            print(List.of(place + " now holds " + file
                    + copy.map(path -> ", and what it held is in " + path).orElse("")));
        } catch (IOException failure) {
            throw new ConfigurationException("cannot write " + place + " (" + IoErrors.of(failure) + ")");
        } catch (ImageRefusedException refused) {
            throw new ConfigurationException(place + " cannot be replaced: " + refused.getMessage() + "; "
                    + (place instanceof FilePlace ? "move it away" : "run pitot erase") + " first");
        }
        if (!model.isChecked() && model.owner().equals(ImageModel.MAP)) {
            warn("the values were not checked against a map; --model MAP.csv does that");
        }
        return 0;
    }

    private static void requireReplaceable(FilePlace target, String owner) throws IOException {
        if (Export.isOne(target.file())) {
            throw new ConfigurationException(target.file() + " is an export; give the image that is to be replaced");
        }
        String present = target.owner().orElse(owner);
        if (!present.equals(owner)) {
            throw new ConfigurationException(
                    target + " belongs to the model " + present + ", not " + owner + "; move it away first");
        }
    }

    private Contents read(ImageOptions options, ImageOptions.Named image) {
        Contents contents = options.read(image);
        contents.warnings().forEach(this::warn);
        return contents;
    }

    private void print(List<String> lines) {
        PrintWriter out = command().getOut();
        lines.forEach(line -> out.print(PlainText.of(line) + System.lineSeparator()));
        out.flush();
    }

    private void warn(String warning) {
        command().getErr().println("pitot: " + PlainText.of(warning) + ".");
    }

    private CommandLine command() {
        return Objects.requireNonNull(spec).commandLine();
    }
}
