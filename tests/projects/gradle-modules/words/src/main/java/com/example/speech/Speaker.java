package com.example.speech;

import com.example.words.Phrase;

/** Java whose signature names Xbase of the same module. */
public interface Speaker {
    /** {@return what is said next} */
    Phrase speak();
}
