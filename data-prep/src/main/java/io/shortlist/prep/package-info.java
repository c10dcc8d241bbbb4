/**
 * Tables in, a store of requests out. Start at {@link io.shortlist.prep.Input}. All packages below
 * this one are internal. They follow the steps of a load, which docs/development.md lists in order.
 */
package io.shortlist.prep;
