/** The entry point: runs an algorithm, decides when it stops, and saves its progress. */
package io.shortlist.core.solve;
