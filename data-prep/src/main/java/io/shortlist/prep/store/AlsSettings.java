package io.shortlist.prep.store;

import io.shortlist.prep.model.Als;
import io.shortlist.prep.model.Nearest;
import java.io.Serializable;

/** How the model als learns, and how it then finds each request's best items. */
public record AlsSettings(
    int rank, Als.Feedback feedback, long seed, int nearest, Nearest.Search search)
    implements Serializable {}
