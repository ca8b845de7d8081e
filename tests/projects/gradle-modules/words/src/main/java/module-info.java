/** The module of the words. */
module com.example.words {
    requires transitive xbase.runtime;

    exports com.example.speech;
    exports com.example.words;
}
