package io.shortlist.prep.history;

import io.shortlist.prep.model.Als;

/** How the model als learns, and how many items it then gives each request. */
public record AlsSettings(int rank, Als.Feedback feedback, long seed, int nearest) {}
