package pitot.board.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.catalog.Models;
import pitot.board.config.Attachments;
import pitot.board.config.Endpoint;
import pitot.board.config.HttpPlan;
import pitot.board.config.PortSettings;
import pitot.board.config.UserSettings;
import pitot.board.fault.FaultSpec;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Personality;
import pitot.firmware.instrument.Words;

/** What the options of {@code pitot run} ask for. Reading them touches nothing. */
final class RunSettings implements UserSettings {
    private final RunArguments arguments;

    RunSettings(RunArguments arguments) {
        this.arguments = arguments;
    }

    PortSettings port(List<Personality> models) {
        for (String link : arguments.values(RunOption.VIRTUAL)) {
            String name = link.split("@", -1)[0];
            if (link.matches("(?i).*\\.ya?ml")
                    || Models.builtIn(name).isPresent()
                    || models.stream().anyMatch(known -> known.model().name().equals(name))) {
                throw new ConfigurationException("--virtual took " + link + " for its link; put the models before it");
            }
        }
        return PortSettings.read(this);
    }

    Attachments attachments() {
        return Attachments.read(
                this,
                arguments.values(RunOption.FAULT).stream().map(FaultSpec::parse).toList());
    }

    /** The key of an option that describes the command line's one bus, if any has been given. */
    Optional<String> anyForTheBus() {
        return Stream.of(List.of(RunOption.OPTION.key(), RunOption.FAULT.key()), PortSettings.KEYS, Attachments.KEYS)
                .flatMap(List::stream)
                .filter(this::has)
                .findFirst();
    }

    /** The control API that was planned, if any, as the options change it. */
    @Nullable
    HttpPlan http(@Nullable HttpPlan planned) {
        Path token = path(RunOption.HTTP_TOKEN_FILE.key()).orElse(planned == null ? null : planned.tokenFile());
        if (arguments.has(RunOption.HTTP)) {
            return new HttpPlan(Endpoint.parse(arguments.values(RunOption.HTTP).get(0)), token, false);
        }
        if (planned == null && token != null) {
            throw new ConfigurationException("a token needs the control API; add --http");
        }
        return planned == null ? null : new HttpPlan(planned.address(), token, planned.movable());
    }

    List<Path> pluginFolders() {
        return parsed(RunOption.PLUGINS.key(), Path::of).toList();
    }

    @Override
    public <T> Optional<T> get(String key, Function<String, T> parser) {
        return parsed(key, parser).findFirst();
    }

    @Override
    public Optional<Path> path(String key) {
        return get(key, Path::of)
                .filter(path ->
                        !key.equals(RunOption.VIRTUAL.key()) || !path.toString().isEmpty());
    }

    @Override
    public String spell(String key) {
        return "--" + key;
    }

    @Override
    public ConfigurationException mistake(String key, String sentence) {
        return new ConfigurationException(sentence);
    }

    private <T> Stream<T> parsed(String key, Function<String, T> parser) {
        return arguments.values(key).stream().map(text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException refused) {
                throw mistake(key, spell(key) + " cannot be " + Words.quote(text) + ": " + refused.getMessage());
            }
        });
    }
}
