;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: defsubst -*-
;;; Generalized variables (section 17.9). An accessor's SETF or LOCF property is either a
;;; pattern consed onto a template, with SI:VAL for the value, or the name of an expander.
;;; A byte accessor also has an INNER-PLACE property: which of its arguments is a place.

(si:public setf locf push pop incf decf)

(defun place-match (pattern form place)
  "An alist from the variables of a pattern to the parts of a form."
  (cond ((and pattern (atom pattern)) (list (cons pattern form)))
        ((and (listp pattern) (listp form))
         (nconc (place-match (car pattern) (car form) place) (place-match (cdr pattern) (cdr form) place)))
        ((or pattern form) (ferror ':invalid-form "The place ~S has the wrong number of subforms" place))))

(defun place-transform (rule place &rest value)
  "Applies the value of a SETF or LOCF property."
  (if (atom rule)
      (lexpr-funcall rule place value)
    (let ((parts (nconc (and value (list (cons 'val (car value))))
                        (place-match (cdar rule) (cdr place) place))))
      (if (listp (cdr rule))
          (cons (cadr rule) (sublis parts (cddr rule)))
        (sublis parts (cdr rule))))))

(defun place-bind-arguments (place receiver)
  "Passes RECEIVER a function call with its arguments saved in variables, and wraps the form that it returns."
  (let* ((inner (get (car place) 'inner-place))
         (index 0)
         (bindings nil)
         (arguments (mapcar #'(lambda (argument)
                                (if (or (eq (setq index (1+ index)) inner) (constant-form-p argument))
                                    argument
                                  (caar (setq bindings (cons (list (gensym) argument) bindings)))))
                            (cdr place)))
         (saved (cons (car place) arguments))
         (body (if inner
                   (place-resolve (nth inner saved) 'setf t
                                  #'(lambda (inner-place)
                                      (rplaca (nthcdr inner saved) inner-place)
                                      (funcall receiver saved)))
                 (funcall receiver saved))))
    (if bindings `(let ,(reverse bindings) ,body) body)))

(defun place-resolve (place indicator save-p receiver)
  "Expands PLACE to a variable or an accessor with the property INDICATOR, and passes that to RECEIVER.
With SAVE-P, what RECEIVER gets can be evaluated again without evaluating any subform again."
  (let ((head (and (listp place) (car place))))
    (cond ((and (symbolp place) (not (constant-form-p place))) (funcall receiver place))
          ((and (symbolp head) (get head indicator))
           (if (and save-p (or (functionp head) (not (fboundp head))))
               (place-bind-arguments place receiver)
             (funcall receiver place)))
          ((and (eq head 'progn) (cdr place))
           `(,@(butlast place) ,(place-resolve (car (last place)) indicator save-p receiver)))
          ((and (listp head) (eq (car head) 'lambda) (not (tree-find #'symbol-package (cadr head))))
           ;; What ONCE-ONLY makes. Its variables are uninterned, so they capture nothing.
           `((lambda ,(cadr head) ,(place-resolve `(progn ,@(cddr head)) indicator save-p receiver))
             ,@(cdr place)))
          ((and head (symbolp head) (subst-match place) (not (place-simple-p place)))
           (place-bind-arguments place #'(lambda (saved) (place-resolve saved indicator save-p receiver))))
          (t (multiple-value-bind (expansion expanded-p) (macroexpand-1 place)
               (unless expanded-p
                 (ferror ':invalid-form "~S is not a place that ~S knows" place indicator))
               (place-resolve expansion indicator save-p receiver))))))

(defun place-simple-p (place)
  (or (atom place) (not (memq nil (mapcar #'trivial-form-p (cdr place))))))

(defun place-store (place value)
  "The form that stores in a resolved place."
  (if (atom place)
      `(setq ,place ,value)
    (place-transform (get (car place) 'setf) place value)))

(defun setf-expand (place value)
  (place-resolve place 'setf nil
                 #'(lambda (resolved)
                     ;; A template may put the value first, which matters only if a subform does something.
                     (place-resolve resolved 'setf
                                    (and (not (place-simple-p resolved))
                                         (not (constant-form-p value))
                                         (listp (get (car resolved) 'setf)))
                                    #'(lambda (saved) (place-store saved value))))))

(defmacro setf (place value &rest more)
  "Stores a value in the place that a form reads. More places and values may follow."
  (if more
      `(progn ,(setf-expand place value) (setf ,@more))
    (setf-expand place value)))

(defmacro locf (place)
  "A locative to the cell that a form reads."
  (place-resolve place 'locf nil
                 #'(lambda (resolved)
                     (if (atom resolved)
                         `(value-cell-location ',resolved)
                       (place-transform (get (car resolved) 'locf) resolved)))))

(defun place-update (place updater)
  "A form that stores, and returns, the value of the form that UPDATER makes from the one that reads PLACE."
  (place-resolve place 'setf t
                 #'(lambda (saved)
                     (if (atom saved)
                         (place-store saved (funcall updater saved))
                       (let ((new (gensym)))
                         `(let ((,new ,(funcall updater saved))) ,(place-store saved new) ,new))))))

(defmacro incf (place &optional (amount 1))
  "Adds to the number in a place."
  (place-update place #'(lambda (old) (if (eq amount 1) `(1+ ,old) `(+ ,old ,amount)))))

(defmacro decf (place &optional (amount 1))
  "Subtracts from the number in a place."
  (place-update place #'(lambda (old) (if (eq amount 1) `(1- ,old) `(- ,old ,amount)))))

(defmacro push (item place)
  "Adds an item to the front of the list in a place."
  (if (or (atom place) (constant-form-p item))
      (place-update place #'(lambda (old) `(cons ,item ,old)))
    (let ((saved (gensym)))
      `(let ((,saved ,item)) ,(place-update place #'(lambda (old) `(cons ,saved ,old)))))))

(defmacro pop (place)
  "Removes and returns the first item of the list in a place."
  (place-resolve place 'setf t
                 #'(lambda (saved) `(prog1 (car ,saved) ,(place-store saved `(cdr ,saved))))))

;;; The places of the system.

(defmacro define-places (&body rows)
  "Each row is an accessor's pattern, its SETF template, and its LOCF template if it has a cell."
  `(dolist (row ',rows)
     (define-place (car row) (cadr row) (caddr row))))

(defun define-place (pattern update location)
  (putprop (car pattern) (cons pattern update) 'setf)
  (if location (putprop (car pattern) (cons pattern location) 'locf)))

;; A cdr may have no cell of its own, so its location is the cons, which CDR and RPLACD accept.
(defun define-list-place (name part list)
  (if (eq part 'car)
      (define-place `(,name x) `(rplaca ,list val) `(car-location ,list))
    (define-place `(,name x) `(rplacd ,list val) list)))

(define-list-place 'car 'car 'x)
(define-list-place 'cdr 'cdr 'x)

(dolist (inner '(car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr))
  (let ((letters (string-append (get-pname inner))))
    (dolist (part '(car cdr))
      (aset (aref (get-pname part) 1) letters 0)
      (define-list-place (intern (string-append "C" letters)) part `(,inner x)))))

(do ((names '(first second third fourth fifth sixth seventh) (cdr names))
     (list 'x `(cdr ,list)))
    ((null names))
  (define-list-place (car names) 'car list))

(do ((names '(rest1 rest2 rest3 rest4) (cdr names))
     (list 'x `(cdr ,list)))
    ((null names))
  (define-list-place (car names) 'cdr list))

(defun get-location (plist indicator)
  (unless (getl plist (list indicator)) (putprop plist nil indicator))
  (car-location (cdr (getl plist (list indicator)))))

(define-places
  ((nth n x) (rplaca (nthcdr n x) val) (car-location (nthcdr n x)))
  ((get x key . default) (putprop x val key) (get-location x key))
  ((gethash key table . default) (puthash key val table))
  ((gethash-equal key table) (puthash-equal key val table))
  ((symeval x) (set x val) (value-cell-location x))
  ((fsymeval x) (fset x val) (function-cell-location x))
  ((plist x) (setplist x val) (property-cell-location x))
  ((symbol-package x) (rplaca (package-cell-location x) val) (package-cell-location x))
  ((arg n) (setarg n val))
  ((aref array . subscripts) (aset val array . subscripts) (aloc array . subscripts))
  ((ar-1 array i) (as-1 val array i) (ap-1 array i))
  ((ar-2 array i j) (as-2 val array i j) (ap-2 array i j))
  ((ar-3 array i j k) (as-3 val array i j k) (ap-3 array i j k))
  ((array-leader array i) (store-array-leader val array i) (ap-leader array i))
  ((fill-pointer array) (store-array-leader val array 0) (ap-leader array 0))
  ((fdefinition x) (fdefine x val) (fdefinition-location x))
  ((function x) (fdefine 'x val) (fdefinition-location 'x))
  ((symeval-in-closure x variable) (set-in-closure x variable val) (locate-in-closure x variable))
  ((symeval-in-instance x variable) (set-in-instance x variable val) (locate-in-instance x variable))
  ((%p-contents-offset x n) (%p-store-contents-offset val x n) (%make-pointer-offset dtp-locative x n))
  ((%p-ldb field x) (%p-dpb val field x))
  ((%p-ldb-offset field x n) (%p-dpb-offset val field x n))
  ((%p-mask-field field x) (%p-deposit-field val field x))
  ((%p-mask-field-offset field x n) (%p-deposit-field-offset val field x n))
  ((%p-pointer x) (%p-store-pointer x val))
  ((%p-data-type x) (%p-store-data-type x val))
  ((%p-cdr-code x) (%p-store-cdr-code x val))
  ((%p-flag-bit x) (%p-store-flag-bit x val)))

(defun setf-byte (place value)
  (place-bind-arguments
    place
    #'(lambda (saved)
        (place-store (nth (get (car saved) 'inner-place) saved)
                     (selectq (car saved)
                       (ldb `(dpb ,value ,@(cdr saved)))
                       (%logldb `(%logdpb ,value ,@(cdr saved)))
                       (ldb-test `(dpb (if ,value -1 0) ,@(cdr saved)))
                       (mask-field `(deposit-field ,value ,@(cdr saved)))
                       (load-byte `(deposit-byte ,@(cdr saved) ,value)))))))

(dolist (accessor '(ldb %logldb ldb-test mask-field load-byte))
  (putprop accessor 'setf-byte 'setf)
  (putprop accessor (if (eq accessor 'load-byte) 1 2) 'inner-place))

(defun setf-message (place value)
  "The place (funcall object ':name) is set by the message :SET-NAME."
  (let* ((tail (if (eq (car place) 'funcall-self) (cdr place) (cddr place)))
         (message (and (constant-form-p (car tail)) (eval (car tail)))))
    (unless (and message (symbolp message))
      (ferror ':invalid-form "SETF needs a constant message name in ~S" place))
    `(,@(ldiff place tail) ',(keyword-named (string-append "SET-" message)) ,@(cdr tail) ,value)))

(dolist (sender '(funcall send funcall-self))
  (putprop sender 'setf-message 'setf))
