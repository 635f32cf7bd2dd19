;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-symbols -*-
;;; The later functions on characters, which are still fixnums. A character's font and a
;;; key's modifiers share the bits above its code.

(si:public char-code char-bits char-font char-int int-char code-char make-char char-bit set-char-bit char-code-limit
           char-control-bit char-meta-bit char-super-bit char-hyper-bit
           char= char//= char≠ char< char> char<= char≤ char>= char≥
           char-not-equal char-greaterp char-not-lessp char-not-greaterp
           upper-case-p lower-case-p both-case-p alpha-char-p alphanumericp digit-char-p digit-char graphic-char-p
           standard-char-p)

(defconst char-code-limit 256 "One more than the largest code of a character.")
(defconst char-control-bit 1 "The Control key, among the bits of a character.")
(defconst char-meta-bit 2 "The Meta key, among the bits of a character.")
(defconst char-super-bit 4 "The Super key, among the bits of a character.")
(defconst char-hyper-bit 8 "The Hyper key, among the bits of a character.")

(defun char-code (char) "A character without its font or modifiers." (ldb (byte 8 0) char))
(defun char-bits (char) "The modifier keys of a character." (ldb (byte 4 8) char))
(defun char-font (char) "The number of a character's font." (ldb (byte 8 8) char))
(defun char-int (char) "A character as an integer, which it is already." (character char))
(defun int-char (integer) "An integer as a character, or nil if it can be none." (and (characterp integer) integer))

(defun code-char (code &optional (bits 0) (font 0))
  "The character with a code, and either modifiers or a font."
  (int-char (logior code (ash (logior bits font) 8))))

(defun make-char (char &optional (bits 0) (font 0))
  "A character with other modifiers or another font."
  (code-char (char-code char) bits font))

(defun modifier-byte (name)
  (byte 1 (+ 8 (or (find-position-in-list (keyword-named name) '(:control :meta :super :hyper))
                   (ferror ':wrong-type-argument "~S is not :CONTROL, :META, :SUPER or :HYPER" name)))))

(defun char-bit (char name)
  "True if a character has the modifier :CONTROL, :META, :SUPER or :HYPER."
  (ldb-test (modifier-byte name) char))

(defun set-char-bit (char name on-p)
  "A character with or without a modifier."
  (dpb (if on-p 1 0) (modifier-byte name) char))

;;; Comparison

(defun char//= (&rest chars)
  "True if no two characters are the same."
  (do ((rest chars (cdr rest)))
      ((null rest) t)
    (if (memq (car rest) (cdr rest)) (return nil))))

(define-synonyms (char= =) (char< <) (char> >) (char<= <=) (char≤ <=) (char>= >=) (char≥ >=) (char≠ char//=))

(defun char-not-equal (a b) "The opposite of CHAR-EQUAL." (not (char-equal a b)))
(defun char-greaterp (a b) "True if A comes after B, ignoring case and font." (char-lessp b a))
(defun char-not-lessp (a b) "The opposite of CHAR-LESSP." (not (char-lessp a b)))
(defun char-not-greaterp (a b) "The opposite of CHAR-GREATERP." (not (char-lessp b a)))

;;; Classes

(defun upper-case-p (char) "True of a capital letter." (<= #/A (char-code char) #/Z))
(defun lower-case-p (char) "True of a small letter." (<= #/a (char-code char) #/z))
(defun alpha-char-p (char) "True of a letter." (or (upper-case-p char) (lower-case-p char)))
(defun alphanumericp (char) "True of a letter or a digit." (or (alpha-char-p char) (<= #/0 (char-code char) #/9)))
(defun graphic-char-p (char) "True of a character that prints as a shape or a space." (not (<= #o200 char #o237)))
(defun standard-char-p (char) "True of Return and of ASCII's printing characters." (or (<= 32 char 126) (= char #\return)))

(define-synonyms (both-case-p alpha-char-p))

(defconst *digit-characters* "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ")

(defun digit-char-p (char &optional (radix 10))
  "The weight of a digit in a radix, or nil for any other character."
  (and (< char char-code-limit) (string-search-char (char-upcase char) *digit-characters* 0 radix)))

(defun digit-char (weight &optional (radix 10))
  "The digit for a weight, or nil if the radix has none."
  (and (< -1 weight radix) (aref *digit-characters* weight)))
