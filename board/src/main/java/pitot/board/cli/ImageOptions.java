package pitot.board.cli;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pitot.board.catalog.Models;
import pitot.board.cli.eeprom.ChipPlace;
import pitot.board.cli.eeprom.Contents;
import pitot.board.cli.eeprom.Export;
import pitot.board.cli.eeprom.FilePlace;
import pitot.board.cli.eeprom.ImageModel;
import pitot.board.cli.eeprom.Place;
import pitot.board.config.Chip;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.RigPlan;
import pitot.board.config.rigfile.RigFile;
import pitot.board.files.IoErrors;
import pitot.board.linux.hardware.Hardware;
import pitot.board.run.plant.PlantImage;
import pitot.board.state.StateFolder;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Personality;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;
import pitot.firmware.store.ImageLayout;
import pitot.firmware.store.ImageRefusedException;

/** Finds the images that a command line names, and their models. */
final class ImageOptions {
    /** @param plan the instrument, if a rig file named it */
    record Named(Place place, @Nullable Plan plan) {}

    @Option(names = "--state", paramLabel = "DIR", description = "The state folder that the rig runs with.")
    private @Nullable Path stateFolder;

    @Option(names = "--model", paramLabel = "MODEL", description = "The model or register map of an image's file.")
    private @Nullable String model;

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    private @Nullable List<Personality> models;

    /** So many images, each a file or a rig file and a name. */
    List<Named> images(List<String> words, int count) {
        List<Named> images = new ArrayList<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            images.add(
                    word.matches("(?is).*\\.ya?ml") && !Export.isOne(Path.of(word))
                            ? inRig(Path.of(word), rest.hasNext() ? rest.next() : "")
                            : new Named(new FilePlace(Path.of(word)), null));
        }
        if (images.size() != count) {
            throw new ConfigurationException(
                    "give " + (count == 1 ? "one image" : "two images") + ": a file, or RIG.yaml and a name");
        }
        return images;
    }

    /** Reads an image, or the export that stands for one. */
    Contents read(Named image) {
        Place place = image.place();
        if (place instanceof FilePlace text && Export.isOne(text.file())) {
            Export export = new Export(text.file());
            ImageModel found = model(image, export);
            return new Contents(text.file().toString(), found, found.build(export));
        }
        try {
            byte[] bytes = place.read();
            return new Contents(place.toString(), model(image, ImageLayout.owner(bytes)), bytes);
        } catch (NoSuchFileException missing) {
            throw new ConfigurationException("cannot read " + place + " (" + IoErrors.of(missing)
                    + "); check the path, or store a setting first, since an instrument has no image before that");
        } catch (IOException failure) {
            throw new ConfigurationException("cannot read " + place + " (" + IoErrors.of(failure) + ")");
        } catch (ImageRefusedException refused) {
            throw new ConfigurationException(place + " " + refused.getMessage());
        }
    }

    ImageModel model(Named image, Export export) {
        Export.Entry named = export.model();
        // A plugin that cannot be loaded is no mistake of the export.
        models();
        try {
            return model(image, Optional.of(named.value()));
        } catch (ConfigurationException unknown) {
            throw model != null ? unknown : export.mistake(named.line(), String.valueOf(unknown.getMessage()));
        }
    }

    private ImageModel model(Named image, Optional<String> owner) {
        if (image.plan() != null) {
            return new ImageModel(image.plan());
        }
        if (model != null) {
            return new ImageModel(Plan.of(Models.named(model, models())));
        }
        String name = owner.or(() -> modelInName(image.place()))
                .orElseThrow(() -> new ConfigurationException(
                        image.place() + " has no good record that names its model; if it is an image, add --model"));
        if (name.equals(ImageModel.MAP) || name.equals(PlantImage.NAME)) {
            return ImageModel.unchecked(name);
        }
        return models().stream()
                .filter(each -> each.imageOwner().equals(name))
                .findFirst()
                .map(each -> new ImageModel(Plan.of(each)))
                .orElseThrow(() -> new ConfigurationException("there is no model " + Words.quote(name)
                        + "; if it is a plugin's, give its folder with --plugins"));
    }

    /** An image that holds only archives has no record, but its file is named after its model as a rule. */
    private Optional<String> modelInName(Place place) {
        String name = place instanceof FilePlace found
                ? String.valueOf(found.file().getFileName()).replaceFirst("(-\\d+)?\\.eeprom(\\..*)?$", "")
                : "";
        return models().stream()
                .filter(each -> each.model().name().equals(name))
                .map(Personality::imageOwner)
                .findFirst();
    }

    private Named inRig(Path file, String name) {
        RigPlan rig = RigFile.read(file, models());
        List<String> names =
                rig.instruments().stream().map(InstrumentPlan::name).toList();
        if (!names.contains(name)) {
            throw new ConfigurationException(
                    name.isEmpty()
                            ? "give an instrument's name after " + file + ", such as " + names.get(0)
                            : "there is no instrument " + Words.quote(name) + "; " + Words.suggest(name, names));
        }
        InstrumentPlan instrument = rig.instruments().get(names.indexOf(name));
        Path folder = stateFolder != null
                ? stateFolder
                : Objects.requireNonNullElseGet(rig.state(), StateFolder::defaultPath);
        Chip chip = instrument.bindings().store();
        return new Named(
                chip == null
                        ? new FilePlace(folder.resolve(name + ".eeprom"))
                        : new ChipPlace(chip, name, folder, () -> Hardware.local(System.err::println)),
                instrument.plan());
    }

    private List<Personality> models() {
        if (models == null) {
            models = modelOptions.models();
        }
        return models;
    }
}
