;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Flavors: a logic simulator with mixins, daemons and a whopper, then trees of short-lived instances.

(defflavor wire ((level 0) (readers nil)) ()
  :gettable-instance-variables)

(defmethod (wire :connect) (gate)
  (push gate readers))

(defmethod (wire :drive) (new)
  (unless (= new level)
    (setq level new)
    (dolist (gate readers) (send gate ':update))))

(defflavor gate (left right output) ()
  :initable-instance-variables
  (:required-methods :compute))

(defmethod (gate :after :init) (ignore)
  (send left ':connect self)
  (send right ':connect self))

(defmethod (gate :update) ()
  (send output ':drive (send self ':compute (send left ':level) (send right ':level))))

(defflavor counting-mixin ((updates 0)) ()
  :gettable-instance-variables)

(defmethod (counting-mixin :before :update) ()
  (incf updates))

(defflavor heating-mixin ((heat 0)) ()
  :gettable-instance-variables)

(defmethod (heating-mixin :after :compute) (a b)
  (incf heat (+ a b)))

(defflavor inverting-mixin () ())

(defwhopper (inverting-mixin :compute) (a b)
  (- 1 (continue-whopper a b)))

(defflavor and-gate () (counting-mixin gate))
(defflavor or-gate () (counting-mixin gate))
(defflavor xor-gate () (heating-mixin counting-mixin gate))
(defflavor nand-gate () (inverting-mixin and-gate))

(defmethod (and-gate :compute) (a b) (logand a b))
(defmethod (or-gate :compute) (a b) (logior a b))
(defmethod (xor-gate :compute) (a b) (logxor a b))

(defvar *gates* nil)

(defun add-gate (flavor left right)
  (let* ((output (make-instance 'wire))
         (gate (make-instance flavor ':left left ':right right ':output output)))
    (push gate *gates*)
    (send gate ':update)
    output))

(defun make-wires (n)
  (let ((wires nil))
    (dotimes (i n wires) (push (make-instance 'wire) wires))))

(defun make-adder (as bs)
  (let ((carry (make-instance 'wire)))
    (mapcar #'(lambda (a b)
                (let* ((half (add-gate 'xor-gate a b))
                       (sum (add-gate 'xor-gate half carry))
                       (not-both (add-gate 'nand-gate a b)))
                  (setq carry (add-gate 'or-gate (add-gate 'nand-gate not-both not-both) (add-gate 'and-gate half carry)))
                  sum))
            as bs)))

(defun drive-number (wires n)
  (dolist (wire wires)
    (send wire ':drive (logand n 1))
    (setq n (ash n -1))))

(defun read-number (wires)
  (if wires (+ (send (car wires) ':level) (* 2 (read-number (cdr wires)))) 0))

(defun simulate (rounds)
  (let* ((as (make-wires 16)) (bs (make-wires 16)) (sums (make-adder as bs)) (total 0) (work 0))
    (dotimes (i rounds)
      (drive-number as (* i 7919))
      (drive-number bs (* i 104729))
      (incf total (read-number sums)))
    (dolist (gate *gates*)
      (incf work (send gate ':updates))
      (if (typep gate 'heating-mixin) (incf work (send gate ':heat))))
    (list total work)))

(defflavor shape ((x 0) (y 0)) ()
  :settable-instance-variables
  (:method-combination (:list :base-flavor-last :traits)))

(defflavor box ((width 1) (height 1)) (shape) :initable-instance-variables)
(defflavor disc ((radius 1)) (shape) :initable-instance-variables)
(defflavor group ((parts nil)) (shape) :initable-instance-variables)

(defmethod (shape :move) (dx dy)
  (incf x dx)
  (incf y dy))

(defmethod (group :after :move) (dx dy)
  (dolist (part parts) (send part ':move dx dy)))

(defmethod (shape :traits) () 'placed)
(defmethod (group :traits) () 'compound)

(defmethod (box :area) () (* width height))
(defmethod (disc :area) () (* 3 radius radius))
(defmethod (group :area) ()
  (let ((sum 0))
    (dolist (part parts sum) (incf sum (+ (send part ':area) (send part ':x))))))

(defun make-scene (depth n)
  (cond ((> depth 0)
         (make-instance 'group ':parts (list (make-scene (1- depth) (+ n 1)) (make-scene (1- depth) (+ n 2)))))
        ((oddp n) (make-instance 'disc ':radius (logand n 15) ':x depth))
        (t (make-instance 'box ':width (logand n 7) ':height 3))))

(defun draw (rounds)
  (let ((total 0))
    (dotimes (i rounds total)
      (let ((scene (make-scene 5 i)))
        (dotimes (step 4)
          (send scene ':move step 1)
          (send scene ':set-y 0)
          (incf total (+ (send scene ':area) (length (send scene ':traits)))))))))

(print (simulate 150000))
(print (draw 50000))
