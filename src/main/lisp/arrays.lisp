;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf -*-
;;; The constants that go with arrays, the compiler's rewriting of array references, and
;;; Maclisp's array forms (chapter 8).

(si:public array *array store arraycall default-array-area fill-pointer
           art-q art-q-list art-1b art-2b art-4b art-8b art-16b art-32b art-string art-fat-string art-unicode-string
           art-half-fix art-float art-fps-float art-stack-group-head art-special-pdl art-reg-pdl)

(defvar array-types (array-type-names)
  "The names of the array types. The value of each name is its numeric code.")

(defvar array-elements-per-q nil
  "An alist from array types to the number of their elements in 32 bits.")

(defvar array-bits-per-element nil
  "An alist from array types to the bits in an element, or nil if it holds any object.")

(defvar default-array-area nil
  "The area in which ARRAY and *ARRAY make arrays. Nil means the default one.")

(do ((names (reverse array-types) (cdr names)))
    ((null names))
  (let ((name (car names)))
    (declare-special name "The numeric code of an array type.")
    (set name (length (cdr names)))
    (setq array-elements-per-q (cons (cons name (array-elements-per-q name)) array-elements-per-q)
          array-bits-per-element (cons (cons name (array-bits-per-element name)) array-bits-per-element))))

(defconst tv:alu-seta 5 "The BITBLT function that copies.")
(defconst tv:alu-ior 7 "The BITBLT function that sets the bits that are set in the source.")
(defconst tv:alu-xor 6 "The BITBLT function that flips the bits that are set in the source.")
(defconst tv:alu-andca 2 "The BITBLT function that clears the bits that are set in the source.")

(defsubst fill-pointer (array)
  "Element zero of an array's leader."
  (array-leader array 0))

(define-places
  ((plane-aref plane . subscripts) (plane-aset val plane . subscripts))
  ((plane-ref plane subscripts) (plane-store val plane subscripts)))

(defun array-reference-for-rank (form subscripts operators)
  "FORM with the one of OPERATORS that takes exactly these subscripts, if there is one."
  (let ((operator (and subscripts (nth (1- (length subscripts)) operators))))
    (if operator (cons operator (cdr form)) form)))

(defun optimize-aref (form) (array-reference-for-rank form (cddr form) '(ar-1 ar-2 ar-3)))
(defun optimize-aset (form) (array-reference-for-rank form (cdddr form) '(as-1 as-2 as-3)))
(defun optimize-aloc (form) (array-reference-for-rank form (cddr form) '(ap-1 ap-2 ap-3)))

(defprop aref (optimize-aref) compiler:optimizers)
(defprop aset (optimize-aset) compiler:optimizers)
(defprop aloc (optimize-aloc) compiler:optimizers)

(defun *array (symbol ignore &rest dimensions)
  "Makes an art-q array. Defines a symbol as it and returns the symbol, or with nil returns the array."
  (let ((array (make-array dimensions ':area default-array-area)))
    (cond (symbol (fset symbol array) symbol)
          (t array))))

(defun array (&quote symbol type &eval &rest dimensions)
  "Like *ARRAY, but evaluates only the dimensions."
  (lexpr-funcall #'*array symbol type dimensions))

(defmacro arraycall (ignore array &rest subscripts)
  "An element of an array. The first subform, Maclisp's element type, is not evaluated."
  `(aref ,array ,@subscripts))

(defmacro store (reference value)
  "Stores into the element that a call of an array, or an ARRAYCALL, refers to."
  (cond ((atom reference) (ferror ':invalid-form "~S is not a reference to an array" reference))
        ((eq (car reference) 'arraycall) `(aset ,value ,@(cddr reference)))
        ((eq (car reference) 'aref) `(aset ,value ,@(cdr reference)))
        (t `(xstore ,value ,reference))))
