;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: errors -*-
;;; The constants of chapter 12, and what it says of a frame's values. The rest is in Java.

(si:public sys:%%specpdl-closure-binding sys:%current-stack-group sys:%current-stack-group-previous-stack-group)

(dolist (names '((%current-stack-group current-stack-group)
                 (%current-stack-group-previous-stack-group current-stack-group-resumer)))
  (unless (boundp (car names))
    (declare-special (car names) "The 4th edition's name for a variable of the running stack group.")
    (forward-value-cell (car names) (cadr names))))

(do ((names (%sg-state-names) (cdr names))
     (code 0 (1+ code)))
    ((null names))
  (declare-special (car names) "The code of a state of stack groups.")
  (set (car names) code))

(defconst eh:pdl-grow-ratio 1.5 "How many times larger a PDL becomes when its overflow is proceeded.")

(defconst %%specpdl-closure-binding (byte 1 61)
  "The bit, in the first word of a binding, that says that a closure or an instance made it.")

;;; A function here returns all its values at once, so no frame has ever returned some of them.

(defun eh:sg-frame-value-list (group frame &optional ignore)
  "A list with room for the values that a frame's caller takes, how many it takes, and how many it has: none."
  (declare (arglist group frame &optional new-number-of-values))
  (let ((wanted (eh:sg-frame-values-wanted group frame)))
    (if (eq wanted t)
        (values nil (car-location (list nil)) 0)
      (values (and wanted (make-list wanted)) wanted 0))))

(defun eh:sg-frame-value-value (group frame n &optional create-slot)
  "Nil, for a value that a frame has yet to return, and a fresh location if its caller takes that value."
  (let ((wanted (or (eh:sg-frame-values-wanted group frame) 1)))
    (values nil (and (if (eq wanted t) create-slot (< -1 n wanted)) (car-location (list nil))))))
