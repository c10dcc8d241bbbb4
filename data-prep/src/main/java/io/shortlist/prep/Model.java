package io.shortlist.prep;

import io.shortlist.prep.table.Choices;

/** How the rows of a log become each request's objective. */
public enum Model {
  /** The sum of the picks' scores, up to the cap if there is one. */
  SUM,
  /** The best pick's score. */
  BEST,
  /** 1 if any pick has a positive score. */
  COVERAGE,
  /** For each topic, its best pick's score times its share of the request's (item, topic) pairs. */
  TOPICS,
  /** For each topic that a pick covers, that topic's share of the request's scores. */
  TOPIC_COVERAGE,
  /** The best pick's score as ALS predicts it, also for items that the request has not seen. */
  ALS,
  /**
   * The log is an edge list, and a request is a sampled cascade: the nodes that the picks reach.
   */
  INFLUENCE;

  /** The model with this label, such as "topic-coverage". */
  public static Model named(String label) {
    return Choices.named(Model.class, "model", label);
  }

  /** Whether the items' topics change what requests are worth. */
  public boolean usesTopics() {
    return this == TOPICS || this == TOPIC_COVERAGE || this == INFLUENCE;
  }

  public String label() {
    return Choices.label(this);
  }
}
