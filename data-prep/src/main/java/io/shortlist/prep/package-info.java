/**
 * Tables in, objectives out. Start at {@link io.shortlist.prep.Input}. This package holds the entry
 * points, and all below it are internal.
 *
 * <p>Rows go one way. A {@code source} finds {@code files} and opens each in its {@code format}, or
 * takes a DataFrame or the result of {@code sql}; all give the cursors of {@code table}. A {@code
 * scan} runs the parsers of {@code log} or {@code objective} over those, once, and {@code load}
 * joins the result with the {@code items} and a {@code model}.
 */
package io.shortlist.prep;
