/** The public API as operations on named arrays, for wrappers in other languages. */
package ngk.bridge;
