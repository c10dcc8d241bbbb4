/**
 * Internal. An input's requests before a model, a half-life or a window has been applied, so that
 * holdouts and backtests can cut them anew without reading anything again.
 */
package io.shortlist.prep.history;
