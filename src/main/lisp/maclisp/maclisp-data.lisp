;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: maclisp-functions later-control named-structures -*-
;;; Maclisp's data: its names for types, hunks, typed arrays, and the PDP-10's words and ASCII.

;;; Hunks. One is a named structure with its parts after the name; CAR and CDR take parts one and zero.

(defsubst hunk-p (object)
  (eq (named-structure-p object) 'hunk))

(defun make-hunk (parts)
  "The parts are in the order in which they print, with part zero last."
  (and parts
       (make-array-into-named-structure
         (fillarray (make-array (1+ (length parts))) `(hunk ,@(last parts) ,@(butlast parts))))))

(defun read-hunk (first-two reversed-rest)
  (make-hunk `(,(car first-two) ,(cdr first-two) ,@(reverse reversed-rest))))

(defun hunk-index (index hunk)
  (unless (hunk-p hunk) (ferror ':wrong-type-argument "~S is not a hunk" hunk))
  (unless (< -1 index (1- (array-length hunk))) (ferror ':subscript-out-of-bounds "~S has no part ~D" hunk index))
  (1+ index))

(defun (:property hunk named-structure-invoke) (operation hunk &optional stream depth slashify-p)
  (selectq operation
    (:which-operations '(:print-self))
    (:print-self (do ((parts (append (cddr (listarray hunk)) (list (aref hunk 1))) (cdr parts))
                      (before "(" " "))
                     ((null parts) (princ ")" stream))
                   (princ before stream)
                   (print-object (car parts) (1+ depth) slashify-p stream)
                   (princ " ." stream)))))

(define-in-dialect "MACLISP"
  (defun hunk (&rest parts)
    "A hunk of its arguments, of which the last is part zero."
    (make-hunk parts))

  (defun makhunk (size-or-parts)
    "A hunk of so many nils, or of the elements of a list."
    (make-hunk (if (fixp size-or-parts) (make-list size-or-parts) size-or-parts)))

  (defun hunkp (object)
    "True of a hunk."
    (hunk-p object))

  (defun hunksize (hunk)
    "The number of parts of a hunk; a cons has two."
    (if (listp hunk) 2 (- (array-length hunk) (hunk-index 0 hunk))))

  (defun cxr (index hunk)
    "A part of a hunk or a cons."
    (if (and (listp hunk) (<= 0 index 1))
        (if (zerop index) (cdr hunk) (car hunk))
      (aref hunk (hunk-index index hunk))))

  (defun rplacx (index hunk value)
    "Changes a part of a hunk or a cons, and returns the whole."
    (if (and (listp hunk) (<= 0 index 1))
        (if (zerop index) (rplacd hunk value) (rplaca hunk value))
      (aset value hunk (hunk-index index hunk)))
    hunk))

(define-place '(maclisp:cxr index hunk) '(maclisp:rplacx index hunk val) nil)

;;; Types

(define-in-dialect "MACLISP"
  (defun typep (object &optional (type nil type-p))
    "One of FIXNUM, BIGNUM, FLONUM, SYMBOL, LIST, STRING, ARRAY, HUNK4 and the like, or RANDOM."
    (cond (type-p (typep object type))
          ((symbolp object) 'symbol)
          ((listp object) 'list)
          ((fixnump object) 'fixnum)
          ((fixp object) 'bignum)
          ((floatp object) 'flonum)
          ((stringp object) 'string)
          ((hunk-p object)
           (values (intern (format nil "HUNK~D" (ash 1 (haulong (max 1 (- (array-length object) 2))))) "MACLISP")))
          ((arrayp object) 'maclisp:array)
          (t 'random)))

  (defsubst atom (object)
    "True of anything but a cons or a hunk."
    (and (atom object) (not (hunk-p object))))

  (defsubst listp (object)
    "True of a cons or nil."
    (or (null object) (listp object))))

(define-dialect-synonyms "MACLISP" (pairp listp) (ifix fix) (purcopy copytree)
  (fixnum-identity identity) (flonum-identity identity))

;;; Arrays

(defun make-maclisp-array (name type dimensions)
  (let ((array (if (name-is type 'readtable)
                   (copy-readtable (if (eq (car dimensions) t) initial-readtable readtable))
                 (make-array dimensions ':type (if (name-is type 'flonum) 'art-float 'art-q)))))
    (when (name-is type 'fixnum)
      (fillarray array '(0)))
    (cond (name (fdefine name array t) name)
          (t array))))

(define-in-dialect "MACLISP"
  (defun *array (name type &rest dimensions)
    "Makes an array of type T, FIXNUM or FLONUM, or a READTABLE. Defines a symbol as it, or with nil returns it."
    (make-maclisp-array name type dimensions))

  (defun array (&quote name type &eval &rest dimensions)
    "Like *ARRAY, but evaluates only the dimensions."
    (make-maclisp-array name type dimensions))

  (defun *rearray (array &optional type &rest dimensions)
    "Gives an array other dimensions, keeping its elements in their order. With no type, takes away a symbol's array."
    (let ((old (if (symbolp array) (fsymeval array) array)))
      (cond ((null dimensions) (if (symbolp array) (fmakunbound array)) t)
            (t (let ((new (fillarray (make-maclisp-array nil type dimensions) old)))
                 (if (symbolp array) (fset array new) (fillarray (lexpr-funcall #'array-grow old dimensions) new))
                 array)))))

  (defun arraydims (array)
    "A list of an array's type, FLONUM or T, and its dimensions."
    (let ((type-and-dimensions (arraydims array)))
      (cons (if (eq (car type-and-dimensions) 'art-float) 'flonum t) (cdr type-and-dimensions)))))

;;; Words

(defconst *word-bits* 36)

(defun unsigned-word (integer)
  (logand integer (1- (ash 1 *word-bits*))))

(defun signed-word (integer)
  (let ((word (unsigned-word integer)))
    (if (logbitp (1- *word-bits*) word) (- word (ash 1 *word-bits*)) word)))

(defvar *numbered-objects* nil "Nil, or a table from objects to their MAKNUM numbers, and from a list of one to its object.")

(define-in-dialect "MACLISP"
  (defun lsh (word count)
    "Shifts a word of 36 bits to the left, or with a negative count to the right, bringing in zeros."
    (signed-word (ash (unsigned-word word) (max (- *word-bits*) (min count *word-bits*)))))

  (defun rot (word count)
    "Rotates a word of 36 bits to the left."
    (let ((left (mod count *word-bits*)) (bits (unsigned-word word)))
      (signed-word (logior (ash bits left) (ash bits (- left *word-bits*))))))

  (defun fsc (number count)
    "Multiplies a flonum by a power of two."
    (* (float number) (expt 2.0 count)))

  (defun maknum (object)
    "A fixnum that stands for an object, and keeps it from being collected."
    (or *numbered-objects* (setq *numbered-objects* (cons (make-hash-table) (make-array 16 ':fill-pointer 1))))
    (or (gethash object (car *numbered-objects*))
        (puthash object (array-push-extend (cdr *numbered-objects*) object) (car *numbered-objects*))))

  (defun munkam (number)
    "The object for which MAKNUM gave a number."
    (and *numbered-objects* (aref (cdr *numbered-objects*) number))))

;;; Characters. ASCII's format effectors are the Lisp Machine's less 200 octal.

(defun ascii-code (code)
  (if (and (fixnump code) (<= #\overstrike code #\return)) (- code #o200) code))

(defun machine-code (code)
  (if (and (fixnump code) (<= 8 code 13)) (+ code #o200) code))

(defun pack-characters (codes bits)
  (let ((word 0) (position *word-bits*))
    (dolist (code codes (signed-word word))
      (decf position bits)
      (setq word (dpb (if (= bits 6) (- (char-upcase (or code 32)) 32) (or code 0)) (byte bits position) word)))))

(define-in-dialect "MACLISP"
  (defun ascii (code) "The symbol whose name is one character." (ascii (machine-code code)))
  (defun getcharn (symbol index) "The code of a character of a name, counting from one." (ascii-code (getcharn symbol index)))
  (defun exploden (object) "The codes of the characters that PRINC would print." (mapcar #'ascii-code (exploden object)))
  (defun implode (characters) "The symbol named by some codes or symbols." (implode (mapcar #'machine-code characters)))
  (defun maknam (characters) "Like IMPLODE, but interns nothing." (maknam (mapcar #'machine-code characters)))
  (defun readlist (characters) "Reads an object from some codes or symbols." (readlist (mapcar #'machine-code characters)))

  (defun symbolconc (&rest parts) "The symbol named by the names of some objects." (implode (mapcan #'exploden parts)))

  (defun alphalessp (a b)
    "True if one name comes before another in the order of ASCII."
    (let ((alphabetic-case-affects-string-comparison t)) (string-lessp a b)))

  (defun pnget (symbol bits)
    "A name as a list of words, packed with characters of 6 or 7 bits."
    (do ((codes (mapcar #'ascii-code (exploden symbol)) (nthcdr (// *word-bits* bits) codes))
         (words nil (cons (pack-characters (firstn (// *word-bits* bits) codes) bits) words)))
        ((null codes) (nreverse words))))

  (defun pnput (words intern-p)
    "The symbol whose name is packed in some words, seven bits to a character."
    (let ((codes nil))
      (dolist (word words)
        (do ((position (- *word-bits* 7) (- position 7)))
            ((minusp position))
          (push (machine-code (ldb (byte 7 position) word)) codes)))
      (funcall (if intern-p #'implode #'maknam) (nreverse (delq 0 codes))))))
