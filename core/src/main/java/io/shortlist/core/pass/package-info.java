/**
 * How an algorithm sees the objectives on either engine: passes over blocks, with sums that are the
 * same in any order.
 */
package io.shortlist.core.pass;
