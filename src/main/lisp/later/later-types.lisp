;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-symbols -*-
;;; Later type specifiers, and the forms that dispatch on them. TYPEP comes here for a list,
;;; and for a name with a TYPE-PREDICATE or a TYPE-EXPANDER property.

(si:public type-of typecase etypecase deftype coerce vectorp characterp
           satisfies bignum fixnum flonum small-flonum integer ratio number real keyword symbol sequence vector
           simple-vector simple-array simple-string bit-vector bit hash-table string-char unsigned-byte signed-byte
           short-float single-float double-float long-float compiled-function locative structure)

(defun vectorp (object)
  "True of an array of one dimension."
  (and (arrayp object) (= (array-#-dims object) 1)))

(defun characterp (object)
  "True of a fixnum that can stand for a character."
  (and (fixnump object) (<= 0 object #o177777)))

(defmacro define-type-predicates (&body rows)
  `(progn ,@(mapcar #'(lambda (row) `(putprop ',(car row) #'(lambda (object) object ,(cadr row)) 'type-predicate))
                    rows)))

(define-type-predicates
  (t t)
  (null (null object))
  (cons (listp object))
  (list (or (null object) (listp object)))
  (keyword (keywordp object))
  (sequence (or (null object) (listp object) (vectorp object)))
  (vector (vectorp object))
  (simple-vector (and (vectorp object) (eq (array-type object) 'art-q) (not (array-has-leader-p object))))
  (simple-array (and (arrayp object) (not (array-has-leader-p object)) (not (array-displaced-p object))))
  (simple-string (and (stringp object) (not (array-has-leader-p object))))
  (bit-vector (and (vectorp object) (eq (array-type object) 'art-1b)))
  (bit (memq object '(0 1)))
  (character (characterp object))
  (string-char (and (fixnump object) (<= 0 object #o377)))
  (ratio (and (rationalp object) (not (fixp object))))
  (signed-byte (fixp object))
  (unsigned-byte (and (fixp object) (>= object 0)))
  (short-float (small-floatp object))
  (single-float (flonump object))
  (double-float (flonump object))
  (long-float (flonump object))
  (function (functionp object))
  (structure (named-structure-p object))
  (global:hash-table (hash-table-p object)))

(defmacro deftype (name lambda-list &body body)
  "Defines a type by a function from its arguments to another type. An optional one defaults to *."
  (let ((optional (cdr (memq '&optional lambda-list))))
    `(eval-when (compile load eval)
       (putprop ',name
                #'(lambda ,(append (ldiff lambda-list optional) (deftype-defaults optional)) ,@body)
                'type-expander)
       ',name)))

(defun deftype-defaults (parameters)
  (if (or (null parameters) (memq (car parameters) lambda-list-keywords))
      parameters
    (cons (if (atom (car parameters)) `(,(car parameters) '*) (car parameters)) (deftype-defaults (cdr parameters)))))

(defun later-typep (object type)
  (let* ((name (if (atom type) type (car type)))
         (arguments (and (listp type) (cdr type)))
         (expander (and (symbolp name) (get name 'type-expander))))
    (not (null (cond (expander (typep object (apply expander arguments)))
                     ((atom type) (funcall (get type 'type-predicate) object))
                     (t (compound-typep object name arguments)))))))

(defun compound-typep (object name arguments)
  (selectq (keyword-named name)
    (:and (every arguments #'(lambda (type) (typep object type))))
    (:or (some arguments #'(lambda (type) (typep object type))))
    (:not (not (typep object (car arguments))))
    ((:member :eql) (mem #'eql object arguments))
    (:satisfies (funcall (car arguments) object))
    (:mod (typep object `(integer 0 (,(car arguments)))))
    (:unsigned-byte (and (typep object name) (fits-bits-p object (car arguments) 0)))
    (:signed-byte (and (fixp object) (fits-bits-p object (car arguments) 1)))
    ((:array :simple-array) (and (typep object name) (dimensions-fit-p object (cdr arguments))))
    (:vector (and (vectorp object) (length-fits-p object (cdr arguments))))
    ((:string :simple-string :simple-vector :bit-vector) (and (typep object name) (length-fits-p object arguments)))
    (otherwise (and (typep object name)
                    (or (not (realp object))
                        (and (within-bound-p (car arguments) object #'<) (within-bound-p (cadr arguments) object #'>)))))))

(defun unspecified-p (argument)
  (memq argument '(nil *)))

(defun fits-bits-p (integer bits sign-bits)
  (or (unspecified-p bits) (<= (+ (integer-length integer) sign-bits) bits)))

(defun within-bound-p (bound number order)
  "A bound in a list is itself outside the range."
  (cond ((unspecified-p bound))
        ((listp bound) (funcall order (car bound) number))
        (t (or (= bound number) (funcall order bound number)))))

(defun length-fits-p (vector arguments)
  (or (unspecified-p (car arguments)) (= (array-length vector) (car arguments))))

(defun dimensions-fit-p (array arguments)
  (let ((wanted (car arguments)))
    (cond ((unspecified-p wanted))
          ((fixnump wanted) (= wanted (array-#-dims array)))
          (t (and (= (length wanted) (array-#-dims array))
                  (not (memq nil (mapcar #'(lambda (size actual) (or (eq size '*) (= size actual)))
                                         wanted (array-dimensions array)))))))))

(defun type-of (object)
  "The name of an object's type, as later Zetalisp spells it."
  (let ((type (typep object)))
    (cond ((null object) 'null)
          ((not (keywordp type)) type)
          (t (selectq type
               (:list 'cons)
               (:rational 'ratio)
               (otherwise (or (intern-soft (get-pname type) pkg-global-package) type)))))))

(defmacro typecase (form &body clauses)
  "Evaluates the first clause whose type the value of a form is of."
  (let ((value (gensym)))
    `(let ((,value ,form))
       (cond ,@(mapcar #'(lambda (clause)
                           (cons (or (otherwise-p (car clause)) `(typep ,value ',(car clause))) (or (cdr clause) '(nil))))
                       clauses)))))

(defun typecase-failure (value types)
  (ferror ':wrong-type-argument "~S is of none of the types ~S" value types))

(defmacro etypecase (form &body clauses)
  "Like TYPECASE, but an error if no clause applies."
  (let ((value (gensym)))
    `(let ((,value ,form))
       (typecase ,value ,@clauses (t (typecase-failure ,value ',(mapcar #'car clauses)))))))

(defun coerce (object type)
  "An object converted to a kind of sequence or float, to a complex number or to a character."
  (if (typep object type)
      object
    (selectq (keyword-named (if (atom type) type (car type)))
      (:short-float (small-float object))
      ((:float :flonum :single-float :double-float :long-float) (float object))
      (:complex (complex object))
      ((:character :string-char) (character object))
      (otherwise (sequence-of-type type (sequence-list object))))))
