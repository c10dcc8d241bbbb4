/** Synthetic objectives and logs. */
package io.shortlist.prep.generate;
