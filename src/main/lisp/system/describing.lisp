;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: packages areas -*-
;;; DESCRIBE and ROOM (section 31.1), and HELP.

(si:public describe help)

(defvar *describe-depth* 0 "How far inside the first object the one being described is.")

(defun describe-line (control &rest arguments)
  (format t "~&")
  (dotimes (ignored *describe-depth*) (princ "    "))
  (let ((prinlevel (or prinlevel 4)) (prinlength (or prinlength 12)))
    (lexpr-funcall #'format t control arguments))
  (terpri))

(defun describe (x)
  "Prints what there is to know about an object, and returns it."
  (cond ((packagep x) (describe-package x))
        ((memq (named-structure-p x) '(hash-table equal-hash-table))
         (describe-line "~S is a hash table on ~:[EQUAL~;EQ~], with ~D entr~:@P."
                        x (eq (named-structure-p x) 'hash-table) (hash-table-count x)))
        ((and (arrayp x) (named-structure-p x) (describe-named-structure x)))
        ((arrayp x) (describe-array x))
        ((symbolp x) (describe-symbol x))
        ((numberp x) (describe-number x))
        ((listp x) (describe-line "~S is a cons." x))
        ((compiled-function-p x) (describe-compiled-function x))
        ((or (closurep x) (entityp x)) (describe-closure x))
        ((locativep x) (describe-locative x))
        (t (selectq (data-type x)
             (dtp-instance (funcall x ':describe))
             (dtp-stack-group (describe-stack-group x))
             (dtp-select-method
              (describe-line "~S handles ~S." x (select-method-operations (select-method-alist x))))
             (otherwise (describe-line "~S is of type ~S." x (typep x))))))
  x)

(defun describe-part (x)
  "Describes something found inside another object, if there is more to say than its printed form."
  (when (and (< *describe-depth* 1)
             (or (closurep x) (eq (data-type x) 'dtp-fef-pointer)
                 (and (arrayp x) (not (stringp x)) (not (named-structure-p x)))))
    (let ((*describe-depth* (1+ *describe-depth*)))
      (describe x))))

(defun describe-symbol (symbol)
  (describe-line "~S is a symbol ~:[in no package~;in package ~:*~A~]." symbol (symbol-package symbol))
  (when (boundp symbol)
    (describe-line "Its value is ~S." (symeval symbol))
    (describe-part (symeval symbol)))
  (when (fboundp symbol)
    (describe-line "Its definition is ~S." (fsymeval symbol))
    (describe-usage symbol))
  (do ((rest (plist symbol) (cddr rest)))
      ((atom rest))
    (describe-line "Its ~S property is ~S." (car rest) (cadr rest))
    (describe-part (cadr rest))))

(defun describe-usage (name)
  (when (known-arglist name)
    (describe-line "~A ~S ~A" (operator-kind name) name (arglist-text (arglist name)))
    (if (documentation name) (describe-line "  ~A" (documentation name)))))

(defun describe-number (x)
  (cond ((fixp x) (describe-line "~S is a ~:[fixnum~;bignum~] of ~D bit~:P: #o~O, #x~16R." x (bigp x) (haulong x) x x))
        ((floatp x)
         (let ((exact (rational x)))
           (do ((mantissa (numerator exact) (ash mantissa -1))
                (exponent (- 1 (haulong (denominator exact))) (1+ exponent)))
               ((or (zerop mantissa) (oddp mantissa))
                (describe-line "~S is a ~:[~;small ~]flonum: exactly the mantissa ~D (#o~O) times two to the exponent ~D."
                               x (small-floatp x) mantissa mantissa exponent)))))
        ((complexp x) (describe-line "~S is a complexnum with real part ~S and imaginary part ~S." x (realpart x) (imagpart x)))
        (t (describe-line "~S is a rationalnum with numerator ~S and denominator ~S." x (numerator x) (denominator x)))))

(defun describe-array (array)
  (describe-line "~S is an array of type ~S with dimensions ~A, in ~S."
                 array (array-type array) (arglist-text (array-dimensions array)) (area-name (%area-number array)))
  (cond ((array-indirect-p array) (describe-line "It is indirect~:[~; with an index offset~]." (array-indexed-p array)))
        ((array-displaced-p array) (describe-line "It is displaced.")))
  (if (named-structure-p array) (describe-line "It is a named structure of type ~S." (named-structure-p array)))
  (dotimes (index (or (array-leader-length array) 0))
    (describe-line "Leader ~D: ~S" index (array-leader array index))))

(defun describe-compiled-function (function)
  (describe-line "~S is ~:[compiled~;written in Java~], with arguments ~A."
                 function (null (recorded-debugging-info function)) (arglist-text (arglist function)))
  (if (documentation function) (describe-line "  ~A" (documentation function)))
  (let ((used (compiled-references function)))
    (dolist (kind '(:function :variable :constant))
      (let ((names nil))
        (dolist (use used)
          (if (and (eq (cdr use) kind) (not (memq (car use) names))) (push (car use) names)))
        (if names (describe-line "~As used:~{ ~S~}" (string-downcase (string kind)) (nreverse names)))))))

(defun describe-closure (closure)
  (describe-line "~S is ~:[a closure~;an entity~] of ~S." closure (entityp closure) (closure-function closure))
  (dolist (variable (closure-variables closure))
    (if (boundp-in-closure closure variable)
        (describe-line "Its value of ~S is ~S." variable (symeval-in-closure closure variable))
      (describe-line "Its ~S is unbound." variable))))

(defun describe-locative (locative)
  (if (cell-filled-p locative)
      (describe-line "~S is a locative to a cell that holds ~S." locative (car locative))
    (describe-line "~S is a locative to an empty cell." locative)))

(defun describe-stack-group (group)
  (describe-line "~S is a stack group, which is ~A." group
                 (nth (sg-current-state group)
                      '("not preset, or has had an error" "running" "resumable" "waiting for a call to return"
                        "about to make a call" "waiting to recover from an error" "ready for its first call"
                        "exhausted")))
  (describe-line "Its resumer is ~S." (sg-previous-stack-group group)))

;;; Room

(defun kilowords (words)
  (ceiling words 1024))

(defun room-area-number (area)
  (check-arg area (or (memq area area-list) (and (fixnump area) (< -1 area (length area-list))))
             "the name or number of an area")
  (if (symbolp area) (find-position-in-list area area-list) area))

(defun room (&rest areas)
  "Prints how much memory there is, and the use of some areas: those in the variable ROOM, all for t, none for nil."
  (let ((numbers (mapcar #'room-area-number
                         (cond ((null areas) room)
                               ((equal areas '(t)) area-list)
                               (t (remq nil areas))))))
    (multiple-value-bind (physical limit used) (%memory-sizes)
      (format t "~&Physical memory: ~DK words, of 8 bytes each. Heap: ~DK in regions, ~DK free.~%"
              (kilowords physical) (kilowords used) (kilowords (max 0 (- limit used)))))
    (mapc #'room-of-area numbers)
    nil))

(defun room-of-area (number)
  (multiple-value-bind (nil nil nil size nil used) (%area-attributes number)
    (let ((regions (%area-regions number)))
      (format t "~26A ~4D region~:P, ~DK allocated, ~DK used"
              (area-name number) (length regions) (kilowords (apply #'+ (mapcar #'fourth regions))) (kilowords used))
      (if (and size (plusp size)) (format t ", ~D% free" (floor (* 100 (- size used)) size)))
      (terpri))))

;;; Help

(defconst *introduction*
  "This is Zetalisp, the Lisp of the MIT Lisp Machine. Type a form and Return: (+ 1 2).
The slash is the escape character, so division is (// 6 3). * is the last value, + the last form.

  (help 'name)          how to call an operator, or what a variable is for
  (apropos /"text/")      the symbols whose names contain some text
  (describe object)     what there is to know about an object
  (load /"file.lisp/")    read a program; (ed /"file.lisp/") edits one
  (disk-save /"file/")    save everything, for lispm --world file

Tab completes a name, Up recalls a form, and Control-R searches for one. Control-C stops a
running program. An error enters the debugger, where ? lists the commands. Control-D leaves.
docs//tutorial.md is a longer introduction.")

(defun help (&optional topic)
  "Prints an introduction; or, given a symbol, how it is used; or, given a string, the symbols that contain it."
  (cond ((null topic) (format t "~&~A~%" *introduction*))
        ((stringp topic) (apropos topic))
        ((nsymbolp topic) (describe topic))
        ((not (or (fboundp topic) (boundp topic)))
         (format t "~&~S is neither defined nor bound. (apropos ~S) finds similar names.~%" topic (get-pname topic)))
        (t (if (fboundp topic) (describe-usage topic))
           (when (boundp topic)
             (describe-line "Variable ~S, now ~S" topic (symeval topic))
             (if (get topic ':value-documentation) (describe-line "  ~A" (get topic ':value-documentation))))))
  (values))
