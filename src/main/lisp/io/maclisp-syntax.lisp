;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control -*-
;;; Maclisp's ways of changing the readtable (section 21.2.6). Its reader macros read from
;;; STANDARD-INPUT, and a splicing one returns a list of the objects that it has read.

(si:public setsyntax setsyntax-sharp-macro)

(defun maclisp-macro-values (result splicing-p list-so-far)
  (cond ((not splicing-p) (values result nil nil))
        ((or (null list-so-far) (listp list-so-far)) (values (nconc list-so-far (copylist result)) nil t))
        ((null result) (values nil nil t))
        ((null (cdr result)) (values (car result) nil nil))
        (t (ferror ':read-error "A splicing macro returned ~S, but outside a list there is room for only one object"
                   result))))

(defun maclisp-macro (function splicing-p)
  #'(lambda (list-so-far stream)
      (maclisp-macro-values (let ((standard-input stream)) (funcall function)) splicing-p list-so-far)))

(defun setsyntax (character arg2 arg3)
  "Makes a character a :MACRO, :SPLICING or :SINGLE one, or like another; a fixnum ARG3 is its translation."
  (cond ((not (symbolp arg2)) (ferror nil "~S is not a kind of syntax for SETSYNTAX" arg2))
        ((or (name-is arg2 ':macro) (name-is arg2 ':splicing))
         (if arg3
             (set-syntax-macro-char character (maclisp-macro arg3 (name-is arg2 ':splicing)))
           (set-syntax-from-description character 'alphabetic)))
        ((name-is arg2 ':single) (set-syntax-from-description character 'single))
        (arg2 (set-syntax-from-char character arg2)))
  (if (fixp arg3) (set-character-translation character arg3))
  t)

(defun maclisp-sharp-macro (function splicing-p peeked-char)
  #'(lambda (list-so-far stream)
      (if peeked-char (funcall stream ':untyi peeked-char))
      (maclisp-macro-values (let ((standard-input stream)) (funcall function xr-sharp-argument))
                            splicing-p
                            list-so-far)))

(defun setsyntax-sharp-macro (character type function &optional table)
  "Defines a sharp-sign :MACRO, :PEEK-MACRO, :SPLICING or :PEEK-SPLICING; its function gets the number or nil."
  (let ((kind (keyword-named type)))
    (unless (or (null function) (memq kind '(:macro :peek-macro :splicing :peek-splicing)))
      (ferror nil "~S is not :MACRO, :PEEK-MACRO, :SPLICING or :PEEK-SPLICING" type))
    (set-syntax-#-macro-char
     character
     (and function
          (maclisp-sharp-macro function
                               (memq kind '(:splicing :peek-splicing))
                               (and (memq kind '(:peek-macro :peek-splicing)) (character character))))
     table)))
