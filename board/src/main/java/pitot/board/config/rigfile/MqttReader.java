package pitot.board.config.rigfile;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import pitot.board.config.InputDriver;
import pitot.board.config.MqttPlan;
import pitot.board.config.MqttPlan.Published;
import pitot.board.files.SettingsLine;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/** Reads a rig file's {@code mqtt}, and the topics that its inputs and variables follow. */
final class MqttReader {
    private static final int MAX_TOPIC_BYTES = 1000;
    private static final long USUAL_STALE_NANOS = 60_000_000_000L;
    private static final long USUAL_INTERVAL_NANOS = 100_000_000;

    private MqttReader() {}

    static MqttPlan broker(Entry entry, boolean hasPlant) {
        entry.allow("broker", "user", "password-file", "ca-file", "client-id", "publish", "prefix", "interval");
        Entry address = entry.require("broker");
        if (address.text().contains("@")) {
            // The value is not repeated, since it may hold a password.
            throw address.mistake("a user does not belong in the address; give 'user' and 'password-file'");
        }
        Optional<Path> passwordFile = entry.path("password-file");
        if (passwordFile.isPresent() && !entry.has("user")) {
            throw entry.mistake("password-file", "a password needs a user; add 'user'");
        }
        MqttPlan plan = new MqttPlan(
                address.as(MqttReader::address),
                entry.get("user", MqttReader::text).orElse(null),
                passwordFile.orElse(null),
                entry.path("ca-file").orElse(null),
                entry.get("client-id", MqttReader::text).orElse(null),
                entry.get("prefix", text -> topicName(text).replaceFirst("/+$", ""))
                        .orElse("pitot"),
                entry.field("publish").map(MqttReader::published).orElse(Set.of()),
                entry.get("interval", text -> nanos(text, "")).orElse(USUAL_INTERVAL_NANOS));
        if (plan.caFile() != null && !plan.usesTls()) {
            throw entry.mistake("ca-file", "certificates are only for TLS; start the broker's address with mqtts://");
        }
        if (plan.published().contains(Published.PLANT) && !hasPlant) {
            throw entry.mistake("publish", "the rig has no plant to publish; leave 'plant' out");
        }
        return plan;
    }

    static InputDriver.Topic topic(Entry entry, Quantity quantity, Entry root) {
        entry.allow("mqtt", "field", "unit", "stale");
        if (root.field("mqtt").isEmpty()) {
            throw entry.mistake("a topic needs a broker; add 'mqtt: {broker: HOST}' at the top level");
        }
        return new InputDriver.Topic(
                entry.require("mqtt").as(MqttReader::topicName),
                entry.get("field", MqttReader::field).orElse(List.of()),
                entry.get("unit", symbol -> unit(symbol, quantity)).orElse(quantity.bareUnit()),
                entry.get("stale", text -> text.equalsIgnoreCase("never") ? Long.MAX_VALUE : nanos(text, ", or never"))
                        .orElse(USUAL_STALE_NANOS));
    }

    private static URI address(String text) {
        try {
            URI given = new URI(text.contains("://") ? text : "mqtt://" + text);
            String scheme = String.valueOf(given.getScheme()).toLowerCase(Locale.ROOT);
            boolean tls = scheme.matches("mqtts|ssl|tls");
            boolean isPlain = given.getHost() != null && given.getPath().matches("/?") && given.getQuery() == null;
            int port = given.getPort() >= 0 ? given.getPort() : tls ? 8883 : 1883;
            if (isPlain && port > 0 && port <= 65_535 && scheme.matches("mqtts?|ssl|tls|tcp")) {
                return new URI(tls ? "mqtts" : "mqtt", null, given.getHost(), port, null, null, null);
            }
            throw new URISyntaxException(text, "no broker");
        } catch (URISyntaxException unreadable) {
            throw new IllegalArgumentException(
                    "write HOST, HOST:PORT, or mqtts://HOST for TLS, with no underscore in HOST", unreadable);
        }
    }

    private static Set<Published> published(Entry entry) {
        Option<Published> choice = Option.choice("publish", "", List.of(Published.values()));
        Set<Published> chosen = EnumSet.noneOf(Published.class);
        for (Entry item : entry.isList() ? entry.items(Published.values().length) : List.of(entry)) {
            chosen.add(item.as(choice.parser()));
        }
        return chosen;
    }

    private static String topicName(String text) {
        if (text.contains("+") || text.contains("#")) {
            throw new IllegalArgumentException("name one topic, without the wildcards + and #");
        }
        return text(text);
    }

    private static String text(String text) {
        if (text.isEmpty()
                || text.getBytes(StandardCharsets.UTF_8).length > MAX_TOPIC_BYTES
                || text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("write one line of up to " + MAX_TOPIC_BYTES + " bytes");
        }
        if (text.chars().anyMatch(c -> c >= 0xFDD0 || Character.isSurrogate((char) c))) {
            throw new IllegalArgumentException(
                    "the MQTT client refuses emoji and full-width signs; use other characters");
        }
        return text;
    }

    /** As in {@code tanks.0.level}, which may also be written {@code $.tanks[0].level}. */
    private static List<String> field(String text) {
        List<String> path = List.of(text.replaceAll("\\[(\\d+)]", ".$1")
                .replaceFirst("^\\$?\\.", "")
                .split("\\.", -1));
        if (path.contains("")) {
            throw new IllegalArgumentException("write names with dots between them, as in tank.level");
        }
        return path;
    }

    private static Unit unit(String symbol, Quantity quantity) {
        List<String> symbols = quantity.units().stream()
                .map(Unit::symbol)
                .filter(each -> !each.isEmpty())
                .toList();
        return Stream.concat(Stream.of(quantity.bareUnit()), quantity.units().stream())
                .filter(unit -> unit.symbol().equalsIgnoreCase(symbol.replace("\u00B0", "")))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        symbols.isEmpty() ? "this value has no unit; leave it out" : "write " + Words.either(symbols)));
    }

    private static long nanos(String text, String otherwise) {
        double seconds = SettingsLine.DURATION.parse(text);
        if (seconds < 0.01 || seconds > 365 * 86_400) {
            throw new IllegalArgumentException("give a time from 10ms to 365d" + otherwise);
        }
        return Math.round(seconds * 1e9);
    }
}
