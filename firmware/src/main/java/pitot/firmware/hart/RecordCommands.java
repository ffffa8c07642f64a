package pitot.firmware.hart;

import java.time.YearMonth;

/** The commands that have nothing to do with what a device measures: its identity, its labels and its link. */
final class RecordCommands {
    private static final int DESCRIPTOR_LENGTH = 16;
    private static final int MESSAGE_LENGTH = 32;
    static final int MAX_PREAMBLES = 20;
    private static final int FIRST_YEAR = 1900;

    private final Identity identity;
    private final HartSettings settings;

    RecordCommands(Identity identity, HartSettings settings) {
        this.identity = identity;
        this.settings = settings;
    }

    void addTo(HartSlave slave) {
        slave.read(0, "identify", identity::writeTo);
        slave.write(6, "write polling address", 1, this::writePollingAddress);
        slave.read(HartSlave.IDENTIFY_BY_TAG, "identify by tag", identity::writeTo);
        slave.read(12, "read message", this::readMessage);
        slave.read(13, "read tag, descriptor and date", this::readLabels);
        slave.read(16, "read assembly number", reply -> reply.u24(settings.assemblyNumber.get()));
        slave.write(17, "write message", 24, this::writeMessage);
        slave.write(18, "write tag, descriptor and date", 21, this::writeLabels);
        slave.write(19, "write assembly number", 3, this::writeAssemblyNumber);
        slave.write(38, "clear configuration-changed", 0, (request, reply) -> settings.changed.reset());
        slave.write(59, "write reply preambles", 1, this::writePreambles);
    }

    private void writePollingAddress(HartRequest request, HartReply reply) {
        if (request.u8(0) > HartSettings.MAX_POLLING_ADDRESS) {
            throw ResponseCode.INVALID_SELECTION.because(
                    "a polling address is 0 to " + HartSettings.MAX_POLLING_ADDRESS);
        }
        settings.change(settings.pollingAddress, request.u8(0));
        reply.u8(request.u8(0));
    }

    private void readMessage(HartReply reply) {
        reply.text(settings.message.get(), MESSAGE_LENGTH);
    }

    private void writeMessage(HartRequest request, HartReply reply) {
        settings.change(settings.message, request.text(0, MESSAGE_LENGTH));
        readMessage(reply);
    }

    private void readLabels(HartReply reply) {
        reply.text(settings.tag.get(), HartSettings.TAG_LENGTH);
        reply.text(settings.descriptor.get(), DESCRIPTOR_LENGTH);
        reply.u24(settings.date.get());
    }

    private void writeLabels(HartRequest request, HartReply reply) {
        int month = request.u8(19);
        if (month < 1
                || month > 12
                || !YearMonth.of(FIRST_YEAR + request.u8(20), month).isValidDay(request.u8(18))) {
            throw ResponseCode.INVALID_DATE.because("there is no such date");
        }
        settings.change(settings.tag, request.text(0, HartSettings.TAG_LENGTH));
        settings.change(settings.descriptor, request.text(6, DESCRIPTOR_LENGTH));
        settings.change(settings.date, request.u24(18));
        readLabels(reply);
    }

    private void writeAssemblyNumber(HartRequest request, HartReply reply) {
        settings.change(settings.assemblyNumber, request.u24(0));
        reply.u24(request.u24(0));
    }

    private void writePreambles(HartRequest request, HartReply reply) {
        int count = request.u8(0);
        if (count < HartReceiver.MIN_PREAMBLES || count > MAX_PREAMBLES) {
            ResponseCode code = count > MAX_PREAMBLES ? ResponseCode.TOO_LARGE : ResponseCode.TOO_SMALL;
            throw code.because("a reply has " + HartReceiver.MIN_PREAMBLES + " to " + MAX_PREAMBLES + " preambles");
        }
        settings.change(settings.preambles, count);
        reply.u8(count);
    }
}
