/** The package that it exports holds only Xbase. */
module com.example.greeting {
    requires com.google.gson;
    requires xbase.runtime;

    exports com.example.greeting.words;
}
