package lispm.gc.paging;

/** Predicts how much the next full collection will copy, from decaying maxima of what earlier ones did. */
final class SurvivorForecast {
    private static final double MAXIMUM_DECAY = 0.98;
    private static final double INCREMENT_DECAY = 0.5;

    private double maximum;
    private double largestIncrement;

    long maximum() {
        return (long) maximum;
    }

    /** Takes what a full collection copied, and returns how much more to expect of the next. */
    long changeAfter(long survivors) {
        double change = maximum - (double) survivors;
        if (change < 0) {
            largestIncrement = Math.max(largestIncrement, -change);
            maximum = (double) survivors;
            change = largestIncrement / 2;
        }
        maximum *= MAXIMUM_DECAY;
        largestIncrement *= INCREMENT_DECAY;
        return (long) change;
    }
}
