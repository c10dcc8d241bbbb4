/** Plays recorded requests in order against online policies, on the executors. */
package io.shortlist.spark.replay;
