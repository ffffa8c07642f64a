package pitot.firmware.rtu;

/** Whether the line's edges gave a frame's bytes their times. If they did not, the frame is judged by rx-latency. */
public enum EdgeMatch {
    MATCHED("the edges match the bytes"),
    NO_EDGES("bytes arrived, but the pin saw no edges"),
    LOST("edge events were lost"),
    MISMATCH("the pin's edges do not match the bytes"),
    TOO_FAST("the line is faster than " + EdgeMatcher.MAX_BAUD + " baud");

    private final String meaning;

    EdgeMatch(String meaning) {
        this.meaning = meaning;
    }

    public String meaning() {
        return meaning;
    }
}
