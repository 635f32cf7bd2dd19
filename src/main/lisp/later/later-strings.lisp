;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-characters -*-
;;; The later functions on strings.

(si:public make-string string-compare string= string//= string≠ string< string> string<= string≤ string>= string≥
           string-not-equal string-greaterp string-not-lessp string-not-greaterp
           nstring-upcase nstring-downcase string-capitalize nstring-capitalize string-capitalize-words
           substring-after-char parse-integer parse-number)

(defun make-string (length &rest options)
  "A new string. It takes the options of MAKE-ARRAY, such as :INITIAL-ELEMENT and :FILL-POINTER."
  (values (lexpr-funcall #'make-array length ':type 'art-string options)))

;;; Comparison

(defun compare-strings (a b case-p &key (start1 0) end1 (start2 0) end2)
  "Negative, zero or positive as A comes before, with or after B; and the index in A at which that is decided."
  (let ((a (substring a start1 end1)) (b (substring b start2 end2)))
    (do ((index 0 (1+ index)))
        ((or (= index (string-length a)) (= index (string-length b)))
         (values (- (string-length a) (string-length b)) (+ start1 index)))
      (let ((difference (if case-p
                            (- (aref a index) (aref b index))
                          (- (char-upcase (aref a index)) (char-upcase (aref b index))))))
        (unless (zerop difference) (return difference (+ start1 index)))))))

(defun string-compare (a b &optional (start1 0) (start2 0) end1 end2)
  "Zero if two strings are alike but for case. Otherwise one more than the index at which they differ, negated if A is less."
  (multiple-value-bind (order index) (compare-strings a b nil ':start1 start1 ':end1 end1 ':start2 start2 ':end2 end2)
    (* (signum order) (1+ index))))

(defmacro define-string-comparisons (&body rows)
  `(progn
     ,@(mapcar #'(lambda (row)
                   (destructuring-bind (name case-p test relation) row
                     `(defun ,name (a b &rest ranges)
                        ,(format nil "True if one string ~A another, ~:[ignoring~;heeding~] case." relation case-p)
                        (declare (arglist a b &key start1 end1 start2 end2))
                        (multiple-value-bind (order index) (lexpr-funcall #'compare-strings a b ,case-p ranges)
                          (and (,test order 0) ,(if (eq test '=) '(progn index t) 'index))))))
               rows)))

(define-string-comparisons
  (string= t = "is like") (string//= t ≠ "differs from") (string< t < "comes before") (string> t > "comes after")
  (string<= t <= "does not come after") (string>= t >= "does not come before")
  (string-equal-with-options nil = "is like") (string-lessp-with-options nil < "comes before")
  (string-not-equal nil ≠ "differs from") (string-greaterp nil > "comes after")
  (string-not-greaterp nil <= "does not come after") (string-not-lessp nil >= "does not come before"))

(define-synonyms (string≠ string//=) (string≤ string<=) (string≥ string>=))

;;; Case

(defun change-string-case (string start end first-changer changer)
  "FIRST-CHANGER is for the first character of each word."
  (do ((index start (1+ index)) (limit (or end (string-length string))) (within-p nil))
      ((>= index limit) string)
    (let* ((char (aref string index)) (letter-p (or (>= char #o300) (alphanumericp char))))
      (if (< char char-code-limit) (aset (funcall (if within-p changer first-changer) char) string index))
      (setq within-p letter-p))))

(defun nstring-upcase (string &key (start 0) end)
  "Changes a string to upper case."
  (change-string-case string start end #'char-upcase #'char-upcase))

(defun nstring-downcase (string &key (start 0) end)
  "Changes a string to lower case."
  (change-string-case string start end #'char-downcase #'char-downcase))

(defun nstring-capitalize (string &key (start 0) end)
  "Changes a string so that each word has one capital, at its start."
  (change-string-case string start end #'char-upcase #'char-downcase))

(defun string-capitalize (string &rest range)
  "A copy of a string in which each word has one capital, at its start."
  (lexpr-funcall #'nstring-capitalize (string-append string) range))

(defun string-capitalize-words (string)
  "Like STRING-CAPITALIZE, with spaces for hyphens."
  (nsubstitute #\space #/- (string-capitalize string)))

;;; Parsing

(defun substring-after-char (char string &optional (start 0) end)
  "The part of a string after the first occurrence of a character; an empty string if there is none."
  (let ((index (string-search-char char string start end)))
    (if index (substring string (1+ index) end) "")))

(defconst *blank-characters* '(#\space #\tab #\return #\line #\page))

(defun skip-blanks (string start end)
  (or (string-search-not-set *blank-characters* string start end) end))

(defun scan-integer (string start end radix)
  "The integer at an index, or nil; and the index after it."
  (let* ((sign (and (< start end) (car (memq (aref string start) '(#/+ #/-)))))
         (value nil))
    (do ((index (if sign (1+ start) start) (1+ index)))
        ((not (and (< index end) (digit-char-p (aref string index) radix)))
         (values (if (and value (eq sign #/-)) (- value) value) index))
      (setq value (+ (* (or value 0) radix) (digit-char-p (aref string index) radix))))))

(defun parse-integer (string &key (start 0) end (radix 10) junk-allowed)
  "The integer in a string, and the index at which parsing stopped."
  (let ((end (or end (string-length string))))
    (multiple-value-bind (value index) (scan-integer string (skip-blanks string start end) end radix)
      (cond (junk-allowed (values value index))
            ((and value (= (skip-blanks string index end) end)) (values value end))
            (t (ferror ':parse-error "~S is not an integer" (substring string start end)))))))

(defun parse-number (string &optional (start 0) end radix whole-p)
  "The integer at the start of a string, or nil, and the index after it. With WHOLE-P, nothing may follow it."
  (let ((end (or end (string-length string))))
    (multiple-value-bind (value index) (scan-integer string start end (or radix 10))
      (values (and (or (not whole-p) (= index end)) value) index))))
