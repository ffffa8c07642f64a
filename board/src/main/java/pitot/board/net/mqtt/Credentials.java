package pitot.board.net.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import pitot.board.config.MqttPlan;
import pitot.board.files.SavedText;
import pitot.firmware.instrument.ConfigurationException;

/** Reads a broker's password and certificates from their files. */
public final class Credentials {
    private static final int MAX_PASSWORD_BYTES = 65_535;
    private static final Pattern PEM = Pattern.compile("-----BEGIN CERTIFICATE-----[^-]*+-----END CERTIFICATE-----");

    private Credentials() {}

    /**
     * Throws the {@link ConfigurationException} that starting would. A password file that this user may not read
     * passes, since it may be for the service's user alone.
     */
    public static void check(MqttPlan plan) {
        Path file = plan.passwordFile();
        if (file != null && (Files.notExists(file) || Files.isReadable(file))) {
            password(file);
        }
        if (plan.caFile() != null) {
            trusting(plan.caFile());
        }
    }

    /** The file's one line, without the white space round it. */
    static char[] password(Path file) {
        String text = SavedText.decode(SavedText.read(file, "password file"), StandardCharsets.UTF_8)
                .strip();
        if (text.lines().count() != 1
                || text.contains("\uFFFD")
                || text.getBytes(StandardCharsets.UTF_8).length > MAX_PASSWORD_BYTES) {
            throw new ConfigurationException(
                    "the MQTT password in " + file + " must be one line of UTF-8, with nothing else in the file");
        }
        return text.toCharArray();
    }

    /** Makes sockets that trust only the certificates in a PEM or DER file. */
    static SSLSocketFactory trusting(Path file) {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate : certificates(SavedText.read(file, "certificate file"))) {
                store.setCertificateEntry("ca-" + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException unreadable) {
            throw new ConfigurationException(
                    file + " holds no certificate that can be read; give the broker's CA certificate, in PEM form");
        }
    }

    private static List<Certificate> certificates(byte[] bytes) throws CertificateException {
        String pem = PEM.matcher(SavedText.decode(bytes, StandardCharsets.UTF_8))
                .results()
                .map(MatchResult::group)
                .flatMap(String::lines)
                .map(String::strip)
                .collect(Collectors.joining("\n"));
        List<Certificate> certificates = List.copyOf(CertificateFactory.getInstance("X.509")
                .generateCertificates(
                        new ByteArrayInputStream(pem.isEmpty() ? bytes : pem.getBytes(StandardCharsets.US_ASCII))));
        if (certificates.isEmpty()) {
            throw new CertificateException("there is none");
        }
        return certificates;
    }
}
