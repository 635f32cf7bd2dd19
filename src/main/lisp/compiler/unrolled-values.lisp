;;; -*- Mode: Lisp; Package: Compiler; Base: 10; Requires: compiler-warnings defstruct -*-
;;; What the unrolling pass knows of a value, and the code that builds unrolled lists.
;;;
;;; An unrolled list is a chain of cells of two items and a link, with any odd item in front.
;;; A cell is a cdr-coded run, so all other code sees an ordinary list. Any list may be given
;;; to unrolled code, and a collector may change a list's layout; so parity only chooses
;;; between layouts, and nothing but CONS-P may remove a test.

(si:public)

(defstruct (known (:conc-name known-) (:constructor make-known (form parity &optional cons-p head tail)))
  form                  ;The code for it, or :VIRTUAL for a cons that has not been allocated.
  parity                ;:EVEN, :ODD, :UNKNOWN, or nil if nothing has been seen to return it.
  cons-p                ;It is certainly a cons.
  head                  ;If the parts of the cons are known, a variable or constant
  tail                  ;and another KNOWN.
  (role nil))           ;:PENDING or :SPLIT for code that must run exactly once, and at once; the
                        ;second gives the car and cdr as two values. :SECOND for the inside of a cell.
                        ;For a list parameter that is not taken apart on entry, its name in a list.

(defun pending (form &optional (parity ':unknown) cons-p (role ':pending))
  (let ((value (make-known form parity cons-p)))
    (setf (known-role value) role)
    value))

(defun known-constant (form)
  (if (member form '(nil 'nil)) (make-known nil ':even) (make-known form ':unknown)))

(defun join-parities (one other)
  (cond ((null one) other)
        ((or (null other) (eq one other)) one)
        (t ':unknown)))

(defun virtual-cons (head tail)
  (make-known ':virtual (selectq (known-parity tail) (:even ':odd) (:odd ':even) (t (known-parity tail))) t head tail))

(defun odd-list (head tail)
  "The list that two variables stand for."
  (virtual-cons head (make-known tail ':even)))

(defun unboxed-odd-p (value)
  (and (eq (known-parity value) ':odd) (known-tail value)))

(defun value-code (value)
  "The code for a value. Virtual conses are allocated here, two at a time where they pair off."
  (let ((head (known-head value)) (tail (known-tail value)))
    (cond ((eq (known-role value) ':split)
           `(multiple-value-bind (head tail) ,(known-form value) (cons head tail)))
          ((or (null tail) (neq (known-form value) ':virtual)) (known-form value))
          ((eq (known-parity tail) ':even) `(cons ,head ,(value-code tail)))
          ((known-tail tail) `(list* ,head ,(known-head tail) ,(value-code (known-tail tail))))
          (t `(si:%unrolled-cons ,head ,(value-code tail))))))

(defun with-settled (value receiver)
  "Calls a function with a value that can be used at any later time, and wraps the code that it returns."
  (let ((variable (gensym)) (tail (gensym)))
    (selectq (known-role value)
      (:pending `(let ((,variable ,(known-form value)))
                   ,(funcall receiver (make-known variable (known-parity value) (known-cons-p value)))))
      (:split `(multiple-value-bind (,variable ,tail) ,(known-form value)
                 ,(funcall receiver (odd-list variable tail))))
      (otherwise (funcall receiver value)))))

(defun with-allocated (value receiver)
  "Like WITH-SETTLED, but the function gets a variable or constant."
  (with-settled (if (or (known-tail value) (eq (known-role value) ':split)) (pending (value-code value)) value)
                #'(lambda (settled) (funcall receiver (known-form settled)))))

(defun two-values-code (value)
  "The code that returns the car and cdr of a value, which is a cons."
  (if (eq (known-role value) ':split)
      (known-form value)
    (with-settled value #'(lambda (cons)
                            (if (known-tail cons)
                                `(values ,(known-head cons) ,(value-code (known-tail cons)))
                              `(values (car ,(known-form cons)) (cdr ,(known-form cons))))))))

(defun cell-code (variable receiver)
  "Takes apart the two items at the front of a list, and wraps the code that a function makes for that list."
  (let* ((first (gensym)) (inside (gensym)) (second (gensym)) (link (gensym))
         (tail (make-known inside ':odd t second (make-known link ':even))))
    (setf (known-role tail) ':second)
    `(let* ((,first (car ,variable)) (,inside (cdr ,variable)) (,second (car ,inside)) (,link (cdr ,inside)))
       ,(funcall receiver (make-known variable ':even t first tail)))))
