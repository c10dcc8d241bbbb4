/** From a view of the store to the blocks of a pass, and passes over blocks on the executors. */
package io.shortlist.spark.engine;
