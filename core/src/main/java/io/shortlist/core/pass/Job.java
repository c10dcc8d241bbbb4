package io.shortlist.core.pass;

import java.io.Serializable;

/**
 * Sequential work that needs all the objectives in one place.
 *
 * @param <R> the result, which must be serializable
 */
@FunctionalInterface
public interface Job<R> extends Serializable {
  R run(LocalObjectives objectives);
}
