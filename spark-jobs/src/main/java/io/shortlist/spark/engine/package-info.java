/** Internal. Packs requests into blocks, keeps them on executors or the driver, and runs passes. */
package io.shortlist.spark.engine;
