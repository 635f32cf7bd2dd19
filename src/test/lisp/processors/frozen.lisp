;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Under the lock-free collector, one processor stops half way through copying an array.

(defun count-of (name)
  (get (cons nil (si:gc-statistics)) name))

(defun bump (vector index)
  (let ((old (aref vector index)))
    (aset (list (1+ (car old)) (make-list 20)) vector index)))

(defun work-beside-a-frozen-processor (operations)
  "Returns the updates that the array holds afterwards, and the flips made and words freed before and after the thaw."
  (let* ((box (list nil))
         (thawed (list nil))
         (frozen (processor-run-function #'(lambda ()
                                             ;; Only this processor's own flip and scan can reach it.
                                             (let ((vector (make-array 100 ':initial-value '(0))))
                                               (si:gc-stall vector)
                                               (setf (car box) (%pointer vector))
                                               (do () ((car thawed) vector) (make-list 1000)))))))
    (do () ((si:gc-stalled-p)))
    (let ((vector (%make-pointer dtp-array-pointer (car box)))
          (freed (count-of ':words-freed))
          (flips (count-of ':flips)))
      (dotimes (i operations) (bump vector (remainder i 100)))
      (let ((meanwhile (list (si:gc-stalled-p) (> (count-of ':flips) flips) (- (count-of ':words-freed) freed))))
        (si:gc-stall nil)
        (setf (car thawed) t)
        (setq vector (processor-join frozen))
        (do () ((> (count-of ':words-freed) freed)) (make-list 1000))
        (cons (loop for i below 100 sum (car (aref vector i))) meanwhile)))))
