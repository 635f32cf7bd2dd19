;;; -*- Mode: Lisp; Base: 10 -*-
;;; What each released format's fixture holds: every kind of object, and a second checkpoint of differences.

(defflavor planet (name moons) () :gettable-instance-variables :initable-instance-variables)

(defstruct (orbit :named :conc-name) radius)

(defun numbers ()
  (list -7 (expt 10 30) 2.5 1.5s0 (rational 0.75) (complex 1 2)))

(defun fill-store (file)
  (with-open-store (store file)
    (let ((table (make-equal-hash-table))
          (ring (circular-list 'a ':b 'si:c (make-symbol "D")))
          (long (make-array 600))
          (grid (make-array '(2 3) ':type 'art-8b ':leader-list '(nil label))))
      (dotimes (i 600) (aset (list i) long i))
      (aset 9 grid 1 2)
      (puthash "earth" (make-instance 'planet ':name "Earth" ':moons (list (make-orbit radius 384))) table)
      (setf (store-root store 'all) (list (numbers) table ring long grid (make-array 2 ':displaced-to long)))
      (checkpoint store)
      (aset ring long 599)
      (checkpoint store))))

(defun check (file)
  (with-open-store (store file)
    (let* ((all (store-root store 'all))
           (earth (gethash "earth" (second all)))
           (ring (third all)))
      (list (equal (first all) (numbers))
            (send earth ':name) (orbit-radius (car (send earth ':moons)))
            (firstn 3 ring) (get-pname (fourth ring)) (eq ring (cddddr ring)) (eq ring (aref (fourth all) 599))
            (aref (fifth all) 1 2) (array-leader (fifth all) 1) (aref (sixth all) 1)))))
