package io.shortlist.core.solve;

/**
 * Where a run stands.
 *
 * @param relaxed the highest value of the relaxation seen, which no catalog need reach
 * @param value the best catalog's true value; NaN until one is valued
 * @param bound no allowed catalog is worth more
 */
public record Progress(int iteration, double relaxed, double value, double bound, double seconds) {}
