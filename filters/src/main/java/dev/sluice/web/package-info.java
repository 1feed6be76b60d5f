/** Plain HTTP: the bodies that are not JSON-RPC, and how a block is worded. */
@NullMarked
package dev.sluice.web;

import org.jspecify.annotations.NullMarked;
