package pitot.firmware.modbus;

/** Function 0x11 (Modbus Application Protocol, 6.13): one byte of ID, the run indicator, which is on, and text. */
record ServerId(int id, String text) implements Handler {
    private static final int RUNNING = 0xFF;

    @Override
    public void serve(Request request, Reply reply) {
        reply.u8(2 + text.length()).u8(id).u8(RUNNING);
        for (int index = 0; index < text.length(); index++) {
            reply.u8(text.charAt(index));
        }
    }

    @Override
    public String explain(Request request, Reply reply) {
        return "ID " + id + ", running, " + text;
    }
}
